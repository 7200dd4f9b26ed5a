package org.substringcomplexity.formats;

import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.substringcomplexity.formats.error.BadUsage;

/** Refuses the tables of data lakes. Only a table's log says which rows of its files still count. */
final class LakeTables {
    /** The two names that Iceberg's specification gives to a version of a table, compressed or not. */
    private static final Pattern ICEBERG_VERSION =
            Pattern.compile("(?:v(?=\\d+\\.)|(?=\\d+-))(\\d+)(-[0-9a-f-]{36})?(\\.gz)?\\.metadata\\.json(\\.gz)?");

    /** It writes batch by batch, and refuses a folder that is not empty. */
    private static final String EXPORT = "python -c 'import sys, pyarrow as a, pyarrow.dataset as d; %s;"
            + " d.write_dataset(a.RecordBatchReader.from_stream(r), sys.argv[2], format=\"parquet\")' %s %s";

    private static final String DELTA_ROWS = "import deltalake as l;"
            + " r = l.QueryBuilder().register(\"t\", l.DeltaTable(sys.argv[1])).execute(\"select * from t\")";
    private static final String ICEBERG_ROWS = "from pyiceberg.table import StaticTable as T;"
            + " r = T.from_metadata(sys.argv[1]).scan().to_arrow_batch_reader()";

    private LakeTables() {}

    /**
     * @param folder a real path, so that the export lands beside the table and not in it
     * @throws BadUsage if the folder is the root of a table
     */
    static void refuse(Path folder) {
        String rows = quoted(folder + "-rows");
        if (Files.isDirectory(folder.resolve("_delta_log"))) {
            throw refusal(folder, "a Delta", EXPORT.formatted(DELTA_ROWS, quoted(folder.toString()), rows), rows);
        }
        newestIcebergVersion(folder.resolve("metadata")).ifPresent(version -> {
            throw refusal(folder, "an Iceberg", EXPORT.formatted(ICEBERG_ROWS, quoted(version.toString()), rows), rows);
        });
        if (Files.exists(folder.resolve(".hoodie/hoodie.properties"))) {
            String export = "spark.read.format('hudi').load(%s).write.parquet(%s)";
            throw refusal(folder, "a Hudi", export.formatted(quoted(folder.toString()), rows), rows);
        }
    }

    private static Optional<Path> newestIcebergVersion(Path log) {
        return Stream.of(Objects.requireNonNullElse(log.toFile().list(), new String[0]))
                .map(ICEBERG_VERSION::matcher)
                .filter(Matcher::matches)
                .max(Comparator.comparing(name -> new BigInteger(name.group(1))))
                .map(name -> log.resolve(name.group()));
    }

    private static BadUsage refusal(Path folder, String kind, String export, String rows) {
        return new BadUsage(folder + " is " + kind + " table, whose files may hold deleted rows;"
                + " export its rows with `" + export + "`, and read " + rows + " instead");
    }

    /** A shell and Python both join these strings. */
    private static String quoted(String word) {
        return "'" + word.replace("'", "'\"'\"'") + "'";
    }
}
