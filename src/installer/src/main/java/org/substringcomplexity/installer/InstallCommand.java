package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.installer.Plan.Request;
import org.substringcomplexity.installer.support.Command;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.installer.support.ToolException;
import org.substringcomplexity.terminal.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sets up a user's own cluster and its dashboard. */
@CommandLine.Command(
        name = "java -jar substring-complexity-installer.jar",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = {
            "Installs the pipeline, the templates and the dashboard. It is safe to repeat.",
            "Without --overwrite, an option that is left out has the value that the install has recorded."
        },
        footer = "%nSet ES_API_KEY to an encoded API key, or give --user and set ES_PASSWORD.")
public final class InstallCommand extends Command {
    @Option(
            names = {"--elasticsearch", "--opensearch"},
            paramLabel = "URL",
            description = "Where to put the pipeline and templates.")
    private @Nullable String elasticsearch;

    @Option(names = "--kibana", paramLabel = "URL", description = "Where to put the dashboard.")
    private @Nullable String kibana;

    @Option(names = "--opensearch-dashboards", paramLabel = "URL", description = "The same, for OpenSearch.")
    private @Nullable String opensearchDashboards;

    @Option(names = "--space", paramLabel = "ID", description = "The Kibana space, if not the default one.")
    private @Nullable String space;

    @Option(names = "--name", paramLabel = "NAME", description = "One of several installs. Default: ${DEFAULT-VALUE}.")
    private String name = Layout.DEFAULT.name();

    @Mixin
    private final LayoutOptions given = new LayoutOptions();

    @Mixin
    private final Access access;

    @Option(names = "--attach", description = "Also measure new documents of your indices, streams and templates.")
    private boolean attach;

    @Option(names = "--backfill", description = "Measure the documents that have neither values nor an error.")
    private boolean backfill;

    @Option(names = "--batch-size", paramLabel = "N", description = "For --backfill. Default: sized for each index.")
    private @Nullable Integer batchSize;

    @Option(names = "--requests-per-second", paramLabel = "N", description = "Backfill only N documents a second.")
    private @Nullable Double requestsPerSecond;

    @Option(names = "--allow-rounding", description = "Go on, though a pipeline would change your decimal numbers.")
    private boolean allowRounding;

    @Option(names = "--uninstall", description = "Undo the install of this --name. Stored values stay.")
    private boolean uninstall;

    @Option(names = "--dry-run", description = "Print the requests for Kibana's console, and change nothing.")
    private boolean dryRun;

    @Option(names = "--overwrite", description = "Replace objects of the same names that differ.")
    private boolean overwrite;

    @Option(names = "--runtime-fields", description = "Give existing indices runtime fields, and no pipeline.")
    private boolean addsRuntimeFields;

    @Option(names = "--remove-runtime-fields", description = "Take those off again, and do nothing else.")
    private boolean removesRuntimeFields;

    public InstallCommand(Map<String, String> environment) {
        access = new Access(environment);
    }

    public static void main(String[] args) {
        exit(new InstallCommand(System.getenv()), args);
    }

    @Override
    public Integer call() throws IOException {
        checkNames();
        checkRuntimeOptions();
        checkLiveOptions();
        Viewer viewer = kibana == null ? Viewer.OPENSEARCH_DASHBOARDS : Viewer.KIBANA;
        String address = kibana == null ? opensearchDashboards : kibana;
        JsonClient dashboards = address == null
                ? null
                : access.connect(viewer.flag, address.replaceAll("/+$", "") + (space == null ? "" : "/s/" + space));
        try {
            Layout layout = Layout.DEFAULT.with("name", name);
            layout = elasticsearch == null
                    ? given.appliedTo(layout, this::report)
                    : setUp(access.connect("--elasticsearch", elasticsearch), layout);
            if (dashboards != null) {
                DashboardSetup setup = new DashboardSetup(
                        sender(dashboards.withHeader(viewer.header, "true"), " kbn:/"), viewer, layout);
                if (uninstall) {
                    setup.uninstall();
                } else {
                    setup.install(overwrite);
                }
            }
        } catch (ToolException e) {
            throw new ToolException(access.withoutSecrets(String.valueOf(e.getMessage())));
        }
        return 0;
    }

    private void checkNames() {
        if (elasticsearch == null && kibana == null && opensearchDashboards == null) {
            throw new ToolException("give --elasticsearch or --opensearch, --kibana or --opensearch-dashboards,"
                    + " or one of each (see --help)");
        }
        if (opensearchDashboards != null && (kibana != null || space != null || removesRuntimeFields)) {
            throw new ToolException("--opensearch-dashboards does not go with --kibana, --space or runtime fields");
        }
        if (space != null && !space.matches("[a-z0-9_-]+")) {
            throw new ToolException("--space must be a space's id: lower-case letters, digits, _ and -");
        }
        if (!name.matches("[a-z0-9][a-z0-9_-]{0,99}")) {
            throw new ToolException(
                    "--name must be up to 100 lower-case letters, digits, _ and -, with no _ or - first");
        }
    }

    private void checkRuntimeOptions() {
        if (addsRuntimeFields && elasticsearch == null
                || removesRuntimeFields && (addsRuntimeFields || kibana != null)) {
            throw new ToolException(
                    "--runtime-fields needs --elasticsearch, and --remove-runtime-fields goes with that alone");
        }
    }

    private void checkLiveOptions() {
        boolean extendsInstall = attach || backfill;
        if ((addsRuntimeFields || removesRuntimeFields) && (extendsInstall || uninstall)) {
            throw new ToolException("runtime fields do not go with --attach, --backfill or --uninstall");
        }
        if (extendsInstall && (uninstall || elasticsearch == null)) {
            throw new ToolException("--attach and --backfill need --elasticsearch, and do not go with --uninstall");
        }
        if (Stream.of(batchSize, requestsPerSecond)
                .anyMatch(pace -> pace != null && !(backfill && pace.doubleValue() > 0))) {
            throw new ToolException("--batch-size and --requests-per-second need --backfill, and a number above 0");
        }
    }

    /** Returns the layout for the dashboard. */
    private Layout setUp(JsonClient client, Layout defaults) {
        if (kibana != null && Prerequisites.isOpenSearch(client)) {
            throw Plan.refusal("this cluster is OpenSearch", "Give --opensearch-dashboards in place of --kibana");
        }
        Sender sender = sender(client, " ");
        boolean runtime = addsRuntimeFields || removesRuntimeFields;
        // Runtime fields belong to no install.
        Layout layout = given.appliedTo(overwrite || runtime ? defaults : recorded(client, defaults), this::report);
        Set<Intent> intents = EnumSet.allOf(Intent.class);
        intents.removeIf(flag -> !switch (flag) {
            case OVERWRITE -> overwrite;
            case ATTACH -> attach;
            case BACKFILL -> backfill;
            case UNINSTALL -> uninstall;
            case ALLOW_ROUNDING -> allowRounding;
        });
        ElasticsearchSetup setup = new ElasticsearchSetup(sender, layout, intents);
        if (addsRuntimeFields) {
            new RuntimeFields(sender, layout).add(overwrite);
        } else if (removesRuntimeFields) {
            new RuntimeFields(sender, layout).remove();
        } else if (uninstall) {
            setup.uninstall();
        } else {
            int batch = Objects.requireNonNullElse(batchSize, 0);
            setup.install(new Rewrite(layout, batch, Objects.requireNonNullElse(requestsPerSecond, 0.0)));
        }
        return uninstall || removesRuntimeFields ? layout : setup.groupable();
    }

    private Layout recorded(JsonClient client, Layout defaults) {
        JsonNode component = Kind.COMPONENT.read(client, JsonClient.path(name)).get(name);
        return component == null ? defaults : defaults.with(InstallRecord.optionsIn(component));
    }

    /** @param prefix what stands between a request's method and its path in the console */
    private Sender sender(JsonClient client, String prefix) {
        Consumer<Request> print = request -> {
            String text = access.withoutSecrets(request.forConsole().replaceFirst(" ", prefix));
            text.lines().map(Terminal::inert).forEach(out()::println);
            out().println();
        };
        return new Sender(client, this::report, dryRun ? print : null);
    }

    /** In a dry run all but the requests are comments, so that the whole output can be pasted. */
    private void report(String line) {
        out().println((dryRun ? "# " : "") + Terminal.inert(access.withoutSecrets(line)));
    }
}
