package org.substringcomplexity.installer;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.installer.support.ToolException;
import picocli.CommandLine.Option;

/** The options that say who calls the servers. Secrets come from the environment, so no process list shows them. */
final class Access {
    private final Map<String, String> environment;
    private final List<String> secrets = new ArrayList<>();
    private @Nullable Map<String, String> headers;

    @Option(names = "--user", paramLabel = "NAME", description = "The password is ES_PASSWORD, or is asked for.")
    private @Nullable String user;

    @Option(names = "--ca-cert", paramLabel = "FILE", description = "Trust the certificates in this PEM file.")
    private @Nullable Path authority;

    Access(Map<String, String> environment) {
        this.environment = environment;
    }

    /** @param option the one that gave the address, for an error */
    JsonClient connect(String option, String address) throws IOException {
        if (headers == null) {
            headers = authorization();
        }
        return new JsonClient(address(option, address), headers, trust()).patient();
    }

    /** A proxy's error may quote the request's headers. */
    String withoutSecrets(String message) {
        String safe = message;
        for (String secret : secrets) {
            safe = safe.replace(secret, "***");
        }
        return safe;
    }

    private Map<String, String> authorization() {
        String header;
        if (user != null) {
            String password = Objects.requireNonNullElseGet(environment.get("ES_PASSWORD"), this::askForPassword);
            header = JsonClient.basic(user, password);
            secrets.add(header.substring(header.indexOf(' ') + 1));
            secrets.add(password);
        } else {
            String key = environment.getOrDefault("ES_API_KEY", "").strip();
            if (key.isEmpty()) {
                return Map.of();
            }
            if (!key.matches("[A-Za-z0-9+/=_-]+")) {
                throw new ToolException("ES_API_KEY must be the \"encoded\" form of the key");
            }
            header = "ApiKey " + key;
            secrets.add(key);
        }
        secrets.remove("");
        return Map.of("Authorization", header);
    }

    private String askForPassword() {
        char[] typed = System.console() == null ? null : System.console().readPassword("Password: ");
        if (typed == null) {
            throw new ToolException("--user needs the password in ES_PASSWORD");
        }
        return new String(typed);
    }

    /** Errors never quote the text, which may hold a password. */
    private static URI address(String option, String text) {
        ToolException invalid = new ToolException(option
                + " must be an address such as https://localhost:9200, without a password (use --user or ES_API_KEY)");
        try {
            URI address = new URI(text);
            boolean web = "http".equals(address.getScheme()) || "https".equals(address.getScheme());
            if (!web || address.getHost() == null || address.getUserInfo() != null || address.getQuery() != null) {
                throw invalid;
            }
            return address;
        } catch (URISyntaxException e) {
            throw invalid;
        }
    }

    private @Nullable SSLContext trust() throws IOException {
        if (authority == null) {
            return null;
        }
        try (InputStream pem = Files.newInputStream(authority)) {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
                store.setCertificateEntry("authority-" + store.size(), certificate);
            }
            TrustManagerFactory managers = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            managers.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, managers.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new ToolException(authority + " does not hold PEM certificates");
        }
    }
}
