package org.substringcomplexity.installer.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Speaks JSON to one server. It follows no redirect, so credentials go nowhere else. Thread-safe. */
public final class JsonClient {
    private static final int PATIENT_RETRIES = 60;

    private final HttpClient http;
    private final String base;
    private final Map<String, String> headers;
    private final int retries;

    /** A reply. Its body is a missing node if its text was not JSON. */
    public record Response(int status, JsonNode body, String text) {
        /** Returns the reply with each decimal number as it was written, and not rounded to a double. */
        public Response withExactNumbers() {
            ObjectReader exact = JsonText.MAPPER
                    .reader(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                    .without(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES);
            return new Response(status, JsonText.parse(exact, text), text);
        }

        public boolean succeeded() {
            return status / 100 == 2;
        }

        /** Returns the status with Elasticsearch's or Kibana's explanation. */
        public String describe() {
            String reason = body.at("/error/reason").asText(body.path("message").asText(""));
            return "HTTP " + status + (reason.isEmpty() ? "" : ": " + reason);
        }
    }

    /** @param trust null for the JDK's own certificate authorities */
    public JsonClient(URI base, Map<String, String> headers, @Nullable SSLContext trust) {
        HttpClient.Builder builder =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(Duration.ofSeconds(10));
        http = (trust == null ? builder : builder.sslContext(trust)).build();
        this.base = base.toString().replaceAll("/+$", "");
        this.headers = Map.copyOf(headers);
        retries = 0;
    }

    private JsonClient(JsonClient original, Map<String, String> headers, int retries) {
        http = original.http;
        base = original.base;
        this.headers = headers;
        this.retries = retries;
    }

    public JsonClient withHeader(String name, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(name, value);
        return new JsonClient(this, more, retries);
    }

    /**
     * Returns a client that tries again for a minute while the answer is 429. A server's parent breaker counts garbage
     * too, and asks for a collection only once in five seconds.
     */
    public JsonClient patient() {
        return new JsonClient(this, headers, PATIENT_RETRIES);
    }

    /** Returns a slash and a name or pattern, as a request's path takes it. */
    public static String path(String name) {
        return "/" + URLEncoder.encode(name, UTF_8).replace("%40", "@").replace("+", "%20");
    }

    public static void pause(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ToolException("interrupted");
        }
    }

    /** Returns the value of an {@code Authorization} header. */
    public static String basic(String user, String password) {
        return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
    }

    /** Returns the body of a request that must succeed. */
    public JsonNode call(String method, String path, @Nullable JsonNode body) {
        return require(method + " " + path, send(method, path, body));
    }

    /** Returns the body of a reply that must be a success. */
    public static JsonNode require(String request, Response response) {
        if (!response.succeeded()) {
            throw new ToolException(request + " gave " + response.describe());
        }
        return response.body();
    }

    public Response send(String method, String path, @Nullable JsonNode body) {
        return send(method, path, "application/json", body == null ? new byte[0] : JsonText.bytes(body));
    }

    public Response bulk(String path, byte[] lines) {
        return send("POST", path, "application/x-ndjson", lines);
    }

    public Response send(String method, String path, String contentType, byte[] body) {
        Response response = sendOnce(method, path, contentType, body);
        for (int retry = 0; response.status() == 429 && retry < retries; retry++) {
            pause(1000);
            response = sendOnce(method, path, contentType, body);
        }
        return response;
    }

    private Response sendOnce(String method, String path, String contentType, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + path))
                .timeout(Duration.ofMinutes(10))
                .header("Content-Type", contentType)
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        headers.forEach(request::header);
        try {
            HttpResponse<String> response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
            String text = response.body();
            return new Response(response.statusCode(), JsonText.parse(JsonText.MAPPER.reader(), text), text);
        } catch (IOException e) {
            String hint = e instanceof SSLException ? "; name its certificate authority with --ca-cert" : "";
            String reason = e instanceof ConnectException ? "could not connect" : e.getMessage();
            throw new ToolException("no answer from " + base + ": " + reason + hint);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ToolException("interrupted while waiting for " + base);
        }
    }
}
