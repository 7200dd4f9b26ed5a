package org.substringcomplexity.installer;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.After;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.substringcomplexity.distribution.Commands;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Programs;

/** The installer's import of dashboards, against a stand-in on loopback. */
public class KibanaInstallIT {
    private static final String VIEW = "default/substring-complexity-data-view";

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    private final KibanaStandIn kibana = new KibanaStandIn();
    private HttpServer server;
    private String address;

    @Before
    public void startStandIn() throws Exception {
        serve("http", HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0));
    }

    private void serve(String scheme, HttpServer created) {
        server = created;
        server.createContext("/", kibana);
        server.start();
        address = scheme + "://127.0.0.1:" + server.getAddress().getPort();
    }

    @After
    public void stopStandIn() {
        server.stop(0);
    }

    private Programs.Result install(String options) {
        return install(Map.of("ES_API_KEY", KibanaStandIn.KEY), "--kibana " + address + " " + options);
    }

    private static Programs.Result install(Map<String, String> environment, String arguments) {
        return Commands.run(
                new InstallCommand(environment), (Object[]) arguments.strip().split(" "));
    }

    private static void assertFails(String message, Programs.Result result) {
        assertTrue(result.output(), result.status() != 0 && result.output().contains(message));
        assertFalse(result.output(), result.output().contains("hunter2"));
    }

    @Test
    public void importsWithTheUsersPatternAndKeepsTheirEdits() {
        install("--index-pattern chat-*").succeeded();
        assertEquals(SavedObjects.packaged(Viewer.KIBANA).objects().size(), kibana.objects.size());
        assertEquals("chat-*", kibana.objects.get(VIEW).at("/attributes/title").asText());

        kibana.objects.put(VIEW, Json.parse("{'edited':true}"));
        assertTrue(install("").succeeded().contains("was left as it is"));
        assertTrue(kibana.objects.get(VIEW).has("edited"));
        install("--overwrite").succeeded();
        assertFalse(kibana.objects.get(VIEW).has("edited"));
    }

    @Test
    public void dashboardWithFewerPanelsIsLeftAlone() {
        install("").succeeded();
        kibana.objects.remove("default/substring-complexity-density");
        assertTrue(install("").succeeded().contains("was left as it is"));
    }

    @Test
    public void namedDashboardStandsBesideTheFirstAndSharesNothing() {
        install("--index-pattern a-*").succeeded();
        Map<String, JsonNode> first = Map.copyOf(kibana.objects);
        assertTrue(
                install("--index-pattern b-* --field note --name b").succeeded().contains("Text repetitiveness (b)"));
        assertEquals(2 * first.size(), kibana.objects.size());
        first.forEach((key, object) -> assertEquals(object, kibana.objects.remove(key)));
        kibana.objects
                .values()
                .forEach(object -> object.get("references")
                        .forEach(reference -> assertTrue(
                                reference.toString(),
                                kibana.objects.containsKey(
                                        "default/" + reference.get("id").asText()))));
        JsonNode view = kibana.objects.get("default/b-data-view").get("attributes");
        assertEquals("b-*", view.get("title").asText());
        assertEquals("Text repetitiveness (b)", view.get("name").asText());
    }

    @Test
    public void uninstallDeletesItsOwnObjectsAndADryRunNone() {
        install("--name b").succeeded();
        Map<String, JsonNode> other = Map.copyOf(kibana.objects);
        install("--dry-run").succeeded();
        assertTrue(install("--name b --uninstall --dry-run").succeeded().startsWith("POST kbn:/api/saved_objects/"));
        assertEquals(other, kibana.objects);
        install("").succeeded();
        install("--uninstall").succeeded();
        install("--uninstall").succeeded();
        assertEquals(other, kibana.objects);
    }

    @Test
    public void uninstallFindsTheObjectsThatASecondSpaceGaveNewIds() {
        install("").succeeded();
        Map<String, JsonNode> first = Map.copyOf(kibana.objects);
        install("--space team").succeeded();
        assertEquals(2 * first.size(), kibana.objects.size());
        assertTrue(install("--space team --uninstall").succeeded().contains("is gone"));
        assertEquals(first, kibana.objects);
        assertTrue(install("--space team --uninstall").succeeded().contains("Found no dashboard"));
    }

    @Test
    public void opensearchDashboardsGetsItsOwnObjectsAndLosesThemAgain() {
        kibana.viewer = Viewer.OPENSEARCH_DASHBOARDS;
        Function<String, String> run = flags -> install(
                        Map.of("ES_API_KEY", KibanaStandIn.KEY), "--opensearch-dashboards " + address + " " + flags)
                .succeeded();
        run.apply("--dry-run");
        assertEquals(Map.of(), kibana.objects);
        run.apply("--name b");
        Map<String, JsonNode> other = Map.copyOf(kibana.objects);
        assertTrue(run.apply("--index-pattern chat-*").contains("Imported"));
        assertEquals("chat-*", kibana.objects.get(VIEW).at("/attributes/title").asText());
        assertTrue(kibana.objects.get(VIEW).has("migrationVersion"));
        assertTrue(run.apply("--uninstall --dry-run").contains("would be deleted"));
        assertEquals(2 * other.size(), kibana.objects.size());
        run.apply("--uninstall");
        assertEquals(other, kibana.objects);
    }

    @Test
    public void panelOfAnEarlierReleaseIsDeletedToo() {
        kibana.objects.put(
                "default/substring-complexity-ratio", Json.parse("{'type':'lens','id':'substring-complexity-ratio'}"));
        install("--uninstall").succeeded();
        assertEquals(Map.of(), kibana.objects);
    }

    @Test
    public void reportsSuccessFalse() {
        kibana.objects.put(VIEW, Json.parse("{}"));
        assertFails("success: false\n  index-pattern substring-complexity-data-view: conflict", install(""));
    }

    @Test
    public void secretsNeverShow() {
        assertFails("HTTP 401: refused ApiKey ***", install(Map.of("ES_API_KEY", "hunter2"), "--kibana " + address));
        assertFails(
                "HTTP 401: refused Basic ***",
                install(Map.of("ES_PASSWORD", "hunter2"), "--user me --kibana " + address));
        assertFails("without a password", install(Map.of(), "--kibana " + address.replace("//", "//me:hunter2@")));
        assertFails("must be the \"encoded\" form", install(Map.of("ES_API_KEY", "id:hunter2"), "--kibana " + address));
        for (String arguments :
                List.of("--password hunter2", "--password=hunter2", "hunter2", "-phunter2", "--hunter2")) {
            assertFails("Unknown argument", install(arguments));
        }
    }

    @Test
    public void trustsAPrivateAuthorityOnlyWhenTold() throws Exception {
        Path file = folder.getRoot().toPath().resolve("keys.p12");
        char[] password = "stand-in".toCharArray();
        Programs.run(
                        Programs.JAVA_BIN.resolve("keytool"),
                        "-genkeypair",
                        "-alias",
                        "k",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=stand-in",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        file,
                        "-storepass",
                        "stand-in")
                .succeeded();
        KeyStore store = KeyStore.getInstance(file.toFile(), password);
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, password);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
        HttpsServer secure = HttpsServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        secure.setHttpsConfigurator(new HttpsConfigurator(context));
        server.stop(0);
        serve("https", secure);

        assertFails("--ca-cert", install(""));
        String encoded =
                Base64.getMimeEncoder().encodeToString(store.getCertificate("k").getEncoded());
        Path pem = Files.writeString(
                file.resolveSibling("ca.pem"),
                "-----BEGIN CERTIFICATE-----\n" + encoded + "\n-----END CERTIFICATE-----\n");
        assertTrue(install("--ca-cert " + pem).succeeded().contains("Imported"));
    }
}
