package org.substringcomplexity;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.Assert.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.Test;
import org.substringcomplexity.testing.Programs;
import org.substringcomplexity.tools.node.Server;

/** Dependencies point one way: between packages in the order of docs/internals/development.md, and between files. */
public class ArchitectureTest {
    private static final String ROOT = "org.substringcomplexity";

    /** A package may use those in earlier groups of its line. The lines of other modules are Maven's to keep apart. */
    private static final List<String> ORDERS = List.of(
            ".memory .arithmetic < .online .offline .text < .route .loop < .distance"
                    + " < .internal < .sketch .lucene.internal < .lucene",
            ".server.memory .server.aggregation < .server.analysis .server.ingest < .server.field "
                    + ".server.script .server.highlight",
            ".formats.error < .guess .formats.stream < .formats.records < .formats.text < "
                    + ".formats.parquet < .formats < .formats.page",
            ".cli.console .cli.flags < .cli.sketch .cli.clean < .cli.report < .cli.job < .cli");

    private static final JavaClasses IN_THE_ZIP =
            classesOf("", "-reader", "-server", "-" + Server.ofBuild().program());
    private static final JavaClasses CLASSES = classesOf(
            "",
            "-reader",
            "-server",
            "-" + Server.ofBuild().program(),
            "-terminal",
            "-formats",
            "-cli",
            "-installer",
            "-tools");

    private static JavaClasses classesOf(String... modules) {
        return new ClassFileImporter()
                .importPaths(Stream.of(modules)
                        .map(module -> Programs.BUILD.resolve("modules/substring-complexity" + module + "/classes"))
                        .toList());
    }

    private static String[] packages(String names) {
        return Stream.of(names.split("[ <]+"))
                .map(name -> name.equals(".") ? ROOT : ROOT + name)
                .toArray(String[]::new);
    }

    @Test
    public void packagesUseOnlyEarlierOnes() {
        for (String order : ORDERS) {
            List<String> forbidden = new ArrayList<>(List.of(packages(order)));
            for (String group : order.split(" < ")) {
                for (String name : packages(group)) {
                    noClasses()
                            .that()
                            .resideInAPackage(name)
                            .should()
                            .dependOnClassesThat()
                            .resideInAnyPackage(forbidden.stream()
                                    .filter(other -> !other.equals(name))
                                    .toArray(String[]::new))
                            .check(CLASSES);
                }
                forbidden.removeAll(List.of(packages(group)));
            }
        }
        // The API's package and the one behind it are one layer.
        slices().matching("org.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(resideInAPackage(ROOT), resideInAPackage(ROOT + ".internal"))
                .check(CLASSES);
    }

    @Test
    public void pluginHoldsNoGuessAndAllOfItsReaderServesAServer() {
        noClasses()
                .should()
                .resideInAnyPackage(ROOT + ".guess..", ROOT + ".formats..", ROOT + ".cli..")
                .check(IN_THE_ZIP);
        Set<String> used = new HashSet<>();
        Deque<JavaClass> next = IN_THE_ZIP.stream()
                .filter(type -> type.getPackageName().startsWith(ROOT + ".server"))
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (!next.isEmpty()) {
            JavaClass type = next.pop();
            if (used.add(type.getName())) {
                type.getDirectDependenciesFromSelf()
                        .forEach(use -> next.add(use.getTargetClass().getBaseComponentType()));
            }
        }
        assertEquals(
                List.of(),
                IN_THE_ZIP.stream()
                        .filter(type -> type.getPackageName().equals(ROOT + ".reader") && type.isTopLevelClass())
                        .map(JavaClass::getName)
                        .filter(name -> !used.contains(name) && !name.endsWith("package-info"))
                        .toList());
        noClasses()
                .that()
                .resideInAPackage(ROOT + ".cli..")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("TurnWords")
                .check(CLASSES);
    }

    /** OpenSearch 2 runs plugins under a security manager, and a refusal while a class is loaded ends the node. */
    @Test
    public void pluginOpensNothingByReflection() {
        assertEquals(
                List.of(),
                IN_THE_ZIP.stream()
                        .flatMap(type -> type.getMethodCallsFromSelf().stream())
                        .filter(call -> call.getName().matches("(try)?[sS]etAccessible|getDeclared.*|privateLookupIn"))
                        .toList());
    }

    @Test
    public void noTwoFilesHaveOneName() {
        Set<String> names = new HashSet<>();
        assertEquals(
                List.of(),
                CLASSES.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !names.add(name) && !name.equals("package-info"))
                        .toList());
    }

    @Test
    public void libraryNeedsOnlyTheJdkAndItsLucenePartOnlyLucene() {
        String[] library = packages(". " + ORDERS.get(0));
        classes()
                .that()
                .resideInAnyPackage(library)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("java..", "org.jspecify..", "", ROOT + "..", "org.apache.lucene..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAnyPackage(library)
                .and()
                .resideOutsideOfPackage(ROOT + ".lucene..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.lucene..")
                .check(CLASSES);
    }

    @Test
    public void noTwoFilesUseEachOther() {
        Set<List<String>> uses = CLASSES.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(use -> List.of(fileOf(use.getOriginClass()), fileOf(use.getTargetClass())))
                .collect(Collectors.toSet());
        assertEquals(
                List.of(),
                uses.stream()
                        .filter(use ->
                                use.get(0).compareTo(use.get(1)) < 0 && uses.contains(List.of(use.get(1), use.get(0))))
                        .toList());
    }

    private static String fileOf(JavaClass type) {
        return type.getBaseComponentType().getName().split("\\$")[0];
    }
}
