package org.substringcomplexity.distribution;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.document.Document;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Programs;
import org.substringcomplexity.tools.node.NodeConfig;

/** The built zip and jars, each with nothing else on the class path. */
public class PackagingIT {
    private static final Path JAVA = Programs.JAVA_BIN.resolve("java");
    private static final Path CLI = Programs.BUILD.resolve("substring-complexity-cli.jar");
    private static final String VERSION = System.getProperty("project.version");
    private static final String LIBRARY = "substring-complexity-" + VERSION + ".jar";

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    private Path write(String name, String text) throws Exception {
        return Files.writeString(folder.getRoot().toPath().resolve(name), text);
    }

    private static String jarOf(Class<?> type) throws Exception {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI())
                .toString();
    }

    @Test
    public void zipHoldsOnlyTheProjectsOwnJars() throws Exception {
        try (ZipFile zip =
                        new ZipFile(NodeConfig.fromBuild("", Map.of()).plugin().toFile());
                ZipFile library = new ZipFile(Programs.BUILD.resolve(LIBRARY).toFile())) {
            assertEquals(
                    List.of("plugin-descriptor.properties"),
                    zip.stream()
                            .map(ZipEntry::getName)
                            .filter(name -> !name.startsWith("substring-complexity-"))
                            .toList());
            assertTrue(zip.getEntry(LIBRARY) != null);
            assertFalse(library.stream().anyMatch(entry -> entry.getName().matches(".*/(cli|tools|elasticsearch)/.*")));
        }
    }

    @Test
    public void zipAndNodeShowTheVersion() throws Exception {
        assertTrue(VERSION, VERSION.matches("\\d+\\.\\d+\\.\\d+"));
        String zip = NodeConfig.fromBuild("", Map.of()).plugin().getFileName().toString();
        assertTrue(zip, zip.startsWith("substring-complexity-" + VERSION + "-"));
        assertEquals(
                List.of(VERSION),
                Rest.onEmptyNode()
                        .call("GET /_cat/plugins?format=json")
                        .valueStream()
                        .filter(plugin -> plugin.get("component").asText().equals("substring-complexity"))
                        .map(plugin -> plugin.get("version").asText())
                        .toList());
    }

    @Test
    public void installedPomStandsAlone() throws Exception {
        String pom = Files.readString(Programs.BUILD.resolve("modules/substring-complexity/.flattened-pom.xml"));
        assertTrue(pom, pom.contains("<version>" + VERSION + "</version>"));
        assertFalse(pom, pom.contains("${") || pom.contains("<parent>"));
    }

    @Test
    public void sourcesAreWholeAndJavadocShowsOnlyTheApi() throws Exception {
        assertEquals(typesIn(".jar", ".class"), typesIn("-sources.jar", ".java"));
        assertEquals("""
                Loop LoopGuard Measurement MemoryAccount OnlineDelta Options Prefix SubstringComplexity \
                lucene/SubstringComplexityAttribute lucene/SubstringComplexityAttributeImpl \
                lucene/SubstringComplexityFields lucene/SubstringComplexityFilter \
                lucene/SubstringComplexityFilterFactory""", String.join(" ", typesIn("-javadoc.jar", ".html")));
    }

    /** Returns the top-level types that have a file in one of the library's jars. */
    private static List<String> typesIn(String jar, String ending) throws Exception {
        try (ZipFile zip =
                new ZipFile(Programs.BUILD.resolve(LIBRARY.replace(".jar", jar)).toFile())) {
            return zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.matches("org/substringcomplexity/[\\w/]+" + ending))
                    .map(name -> name.replace("org/substringcomplexity/", "").replace(ending, ""))
                    .sorted()
                    .toList();
        }
    }

    @Test
    public void libraryNeedsOnlyTheJdkAndItsLucenePartOnlyLucene() throws Exception {
        String library = Programs.BUILD.resolve(LIBRARY).toString();
        Path plain = write("Plain.java", """
                class Plain {
                    public static void main(String[] args) {
                        System.out.print(org.substringcomplexity.SubstringComplexity.of("mississippi").delta());
                    }
                }""");
        assertEquals("4.0", Programs.run(JAVA, "-cp", library, plain).succeeded());
        Path lucene = write("WithLucene.java", """
                class WithLucene {
                    public static void main(String[] args) throws Exception {
                        var analyzer = org.apache.lucene.analysis.custom.CustomAnalyzer.builder()
                                .withTokenizer("standard").addTokenFilter("substring_complexity").build();
                        var document = new org.apache.lucene.document.Document();
                        System.out.print(org.substringcomplexity.lucene.SubstringComplexityFields
                                .add(document, "c", analyzer.tokenStream("f", "to be or not to be")).delta());
                    }
                }""");
        String classPath = String.join(File.pathSeparator, library, jarOf(Document.class), jarOf(CustomAnalyzer.class));
        assertEquals("4.0", Programs.run(JAVA, "-cp", classPath, lucene).succeeded());
    }

    @Test
    public void programOfTheGuideFindsTheRepetitiveText() throws Exception {
        String guide = Files.readString(Programs.PROJECT.resolve("docs/guides/java.md"));
        Path program = write("Repetitive.java", guide.replaceFirst("(?s).*```java\n(import .*?)```.*", "$1"));
        String classPath = Programs.BUILD.resolve(LIBRARY) + File.pathSeparator + jarOf(Document.class);
        String output = Programs.run(JAVA, "-cp", classPath, program).succeeded();
        assertTrue(output, output.contains("ha ha ha") && !output.contains("fox"));
    }

    @Test
    public void installerJarIsSmallAndWorksAlone() throws Exception {
        String name = "substring-complexity-installer.jar";
        Path jar = Files.copy(
                Programs.BUILD.resolve(name), folder.getRoot().toPath().resolve(name));
        assertTrue(Files.size(jar) <= 5_000_000);
        Rest rest = Rest.onEmptyNode();
        Programs.run(JAVA, "-jar", jar, "--elasticsearch", Rest.sharedNode().address())
                .succeeded();
        assertEquals(
                VERSION,
                rest.call("GET /_component_template/substring-complexity")
                        .findValue("release")
                        .asText());
        assertTrue(Programs.run(JAVA, "-jar", jar, "--help").succeeded().contains("25%,50%,75%"));
    }

    @Test
    public void commandLineJar() throws Exception {
        assertEquals(
                "substring-complexity " + VERSION,
                Programs.run(JAVA, "-jar", CLI, "--version").succeeded().strip());
        Path text = write("text", "cats and dogs and cats");
        for (String analyzer : List.of("standard", "simple", "whitespace", "keyword", "stop")) {
            String line = Programs.run(JAVA, "-jar", CLI, "--unit", "token", "--analyzer", analyzer, text)
                    .succeeded();
            assertTrue(Json.parse(line).get("delta").asDouble() >= 1);
        }
        Programs.Result tooLarge =
                Programs.run(JAVA, "-Xmx16m", "-jar", CLI, write("large", "ab".repeat(2_000_000)), text);
        assertEquals(1, tooLarge.status());
        assertTrue(
                tooLarge.output(),
                tooLarge.output().contains("-Xmx") && tooLarge.output().contains("\"length\":22"));
        String advised = tooLarge.output().replaceFirst("(?s).*(-Xmx[0-9]+m).*", "$1");
        assertTrue(Programs.run(JAVA, advised, "-jar", CLI, text.resolveSibling("large"))
                .succeeded()
                .contains("\"length\":4000000"));
    }
}
