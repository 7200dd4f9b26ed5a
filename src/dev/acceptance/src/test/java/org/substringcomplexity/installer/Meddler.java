package org.substringcomplexity.installer;

import com.sun.net.httpserver.HttpServer;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Queue;
import org.substringcomplexity.distribution.Commands;
import org.substringcomplexity.distribution.Rest;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Programs;

/** A proxy in front of the shared node, for answers that a sound node does not give on demand. */
final class Meddler {
    private Meddler() {}

    static JsonClient.Response answer(int status, String body) {
        return new JsonClient.Response(status, Json.parse(body), Json.strict(body));
    }

    /** Runs the installer for {@code chat-*}. Requests that start with the path get the answers, while those last. */
    static Programs.Result install(String start, Queue<JsonClient.Response> answers, String flag) throws Exception {
        JsonClient node = Rest.sharedNode().client();
        HttpServer proxy = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        proxy.createContext("/", exchange -> {
            try (exchange) {
                String path = exchange.getRequestURI().toString();
                byte[] body = exchange.getRequestBody().readAllBytes();
                JsonClient.Response answer = path.startsWith(start) && !answers.isEmpty()
                        ? answers.remove()
                        : node.send(exchange.getRequestMethod(), path, "application/json", body);
                exchange.sendResponseHeaders(answer.status(), 0);
                exchange.getResponseBody().write(answer.text().getBytes(StandardCharsets.UTF_8));
            }
        });
        proxy.start();
        try {
            String address = "http://127.0.0.1:" + proxy.getAddress().getPort();
            return Commands.run(
                    new InstallCommand(Map.of()), "--opensearch", address, "--index-pattern", "chat-*", flag);
        } finally {
            proxy.stop(0);
        }
    }
}
