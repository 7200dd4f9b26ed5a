package org.substringcomplexity.upgrade;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.substringcomplexity.distribution.Commands;
import org.substringcomplexity.distribution.Rest;
import org.substringcomplexity.installer.InstallCommand;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Programs;

/** What an earlier installer has made stays as it is, can be brought up to date, and comes off. */
@RunWith(Parameterized.class)
public class ReleasedInstallIT {
    @Parameterized.Parameter
    public String release;

    private Rest rest;

    @Parameterized.Parameters(name = "{0}")
    public static List<String> releases() {
        return List.of("released", "oldest");
    }

    private void installWithTheRelease(String flags) throws Exception {
        Path tools = Versions.pathOrSkip(release + ".folder").resolve("substring-complexity-tools.jar");
        String arguments = "org.substringcomplexity.tools.Tools install --elasticsearch "
                + Rest.sharedNode().address() + " " + flags;
        Programs.run(Stream.concat(
                                Stream.of(Programs.JAVA_BIN.resolve("java"), "-cp", tools),
                                Stream.of(arguments.split(" ")))
                        .toArray())
                .succeeded();
    }

    @Before
    public void installAndIndex() throws Exception {
        rest = Rest.onEmptyNode();
        installWithTheRelease("--index-pattern chat-*");
        assertTrue(install("--dry-run").succeeded().lines().allMatch(line -> line.startsWith("# ")));
        rest.call(
                "PUT /chat-1",
                "{'mappings':{'dynamic':'strict','properties':{'message':{'type':'object','enabled':false}}}}");
        rest.index("chat-1", List.of("{'message':'mississippi'}"));
    }

    private static Programs.Result install(String flags) throws Exception {
        String arguments = "--elasticsearch " + Rest.sharedNode().address() + " --index-pattern chat-* " + flags;
        return Commands.run(new InstallCommand(Map.of()), (Object[]) arguments.split(" "));
    }

    private void assertComesOff() throws Exception {
        install("--uninstall").succeeded();
        assertFalse(rest.call("GET /_cluster/state/metadata").toString().contains("substring-complexity"));
        rest.index("chat-1", List.of("{'message':'later'}"));
        rest.index("chat-3", List.of("{'message':'later'}"));
    }

    @Test
    public void uninstallLeavesOnlyTheValues() throws Exception {
        rest.call("PUT /chat-1/_doc/kept?refresh", "{'message':'mississippi'}");
        assertComesOff();
        assertEquals("kept", rest.matching("chat-1", "{'term':{'complexity.length':11}}"));
    }

    @Test
    public void overwriteMapsTheErrorBeforeADocumentGetsOne() throws Exception {
        Programs.Result attached = install("--attach");
        assertEquals(
                attached.output(), release.equals("oldest"), attached.output().contains("Add --overwrite"));
        install("--overwrite --prefixes 90%").succeeded();
        rest.index("chat-1", List.of("{'message':{'an':'object'}}", "{'message':'mississippi'}"));
        assertEquals("0", rest.matching("chat-1", "{'term':{'complexity.error':'not_text'}}"));
        assertEquals("1", rest.matching("chat-1", "{'term':{'complexity.prefix.pct_90':4}}"));
        assertEquals(
                System.getProperty("project.version"),
                rest.call("GET /_component_template").findValue("release").asText());
        assertComesOff();
    }

    @Test
    public void customComponentOfAManagedTemplateIsKeptUpAndLeftAsItWas() throws Exception {
        String custom = "{'template':{'mappings':{'properties':{'team':{'type':'keyword'}}}}}";
        rest.call("PUT /_component_template/otel@custom", custom);
        rest.call(
                "PUT /_index_template/otel",
                "{'index_patterns':['otel-*'],'_meta':{'managed':true},'composed_of':['otel@custom']}");
        if (release.equals("oldest")) {
            install("--overwrite").succeeded();
            Commands.run(
                            new InstallCommand(Map.of()),
                            "--elasticsearch",
                            Rest.sharedNode().address(),
                            "--index-pattern",
                            "otel-*",
                            "--attach")
                    .succeeded();
        } else {
            installWithTheRelease("--index-pattern otel-* --attach");
        }
        install("--overwrite --prefixes 90%").succeeded();
        rest.index("otel-1", List.of("{'message':'mississippi'}"));
        assertEquals(
                "double",
                rest.call("GET /otel-1/_mapping/field/*.pct_90")
                        .findValue("type")
                        .asText());
        assertComesOff();
        assertEquals(
                Json.parse(custom),
                rest.call("GET /_component_template/otel@custom")
                        .findValue("component_template")
                        .<ObjectNode>deepCopy()
                        .retain("template", "_meta"));
    }
}
