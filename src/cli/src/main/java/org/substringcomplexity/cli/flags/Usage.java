package org.substringcomplexity.cli.flags;

/** The flags and their help. */
final class Usage {
    /** A heading, or else a name, the label of its value or nothing for a switch, and a description. */
    static final String[][] ROWS = {
        {"Cleaning a corpus"},
        {"--drop-loops", "", "Write the records in which no text loops."},
        {"--trim-loops", "", "Write each record with its loops cut out."},
        {"--annotate", "", "Write each record with its values under 'complexity'."},
        {"--keep", "TEST", "Write the records that pass, such as 'ratio>0.1'. Repeatable."},
        {"--output", "DIR", "Write a file for each input, in its format. Default: standard output."},
        {"--rejected", "DIR", "Likewise for the records that are not written."},
        {"--resume", "", "Skip the inputs whose output is there."},
        {"--overwrite", "", "Replace the outputs that are there."},
        {"Finding the text"},
        {"--records", "", "Measure each record of a file."},
        {"--field", "PATH", "A record's text. Default: text, message or content."},
        {"--role", "NAME", "Take this role's turns of a chat, or with 'any' every turn."},
        {"--parts", "LIST", "With --role: any of content (default), reasoning and tool_calls."},
        {"--format", "NAME", "jsonl, json, csv, tsv, parquet, fasta, fastq, subtitles or lines."},
        {"--under", "KEY", "The records are an array under this key of one JSON object."},
        {"--quotes", "yes|no", "Whether the cells of a table may be quoted. Default: detected."},
        {"--encoding", "NAME", "For files without a byte-order mark. Default: UTF-8."},
        {"Measuring"},
        {"--loop", "", "Also give loop.score, which is above 1 for a loop, and the loop's place."},
        {"--unit", "UNIT", "char (default), byte or token."},
        {"--analyzer", "NAME", "For tokens: standard (default), simple, whitespace, keyword or stop."},
        {"--normalize", "LIST", "Any of nfc,lowercase,whitespace."},
        {"--prefixes", "LIST", "Percentages and lengths. Default: 25%,50%,75%."},
        {"--properties", "LIST", "The values to give, such as delta,k. Default: all."},
        {"--algorithm", "NAME", "auto (default), amortized or worst_case."},
        {"--every", "N", "Print length, delta and k after every N symbols, as they arrive."},
        {"--curve", "K", "Print the number of distinct substrings of each length up to K."},
        {"While a text is written"},
        {"--guard", "", "Copy standard input to standard output, and stop at a loop."},
        {"Estimates and distances"},
        {"--estimate", "", "Estimate from a sketch, in fixed memory."},
        {"--together", "", "One estimate for all files or records together."},
        {"--save-sketch", "FILE", "Also write the sketch, which can later stand for its input."},
        {"--max-k", "K", "The longest substrings that a sketch counts. Default: 1024."},
        {"--precision", "P", "From 4 to 18. Each step up divides the error by 1.4. Default: 13."},
        {"--distance", "", "Print the distance of each pair of files or records."},
        {"--phylip", "", "Print the distances as a matrix for tree builders."},
        {"Limits"},
        {"--max-length", "N", "The most symbols in a text. Default: 1000000000."},
        {"--on-overflow", "ACTION", "fail (default) or truncate."},
        {"--max-record-size", "MB", "Refuse larger records. Default: 64."},
        {"--threads", "N", "Default: the number of cores."}
    };

    private Usage() {}

    static String help() {
        StringBuilder help = new StringBuilder("""
            Examples:
              substring-complexity --drop-loops chats/ --output clean/ --rejected dropped/
              substring-complexity --records --loop answers.jsonl.zst
              substring-complexity novel.txt
                  ollama run qwen3 'Why?' | substring-complexity --guard

            Usage: substring-complexity [OPTIONS] FILE...
            Measures how repetitive each file or record is, or cleans a corpus of loops.
            FILE may be a folder, or - for standard input. gzip, zstd, xz and bzip2 are unpacked.
            """);
        for (String[] row : ROWS) {
            help.append(
                    row.length == 1
                            ? "\n" + row[0] + ":\n"
                            : String.format("  %-22s %s\n", row[0] + " " + row[1], row[2]));
        }
        return help + """

            -h, --help shows this, and -V, --version the version.
            Options for java, such as -Xmx4g for a larger heap, go in the variable JAVA_OPTS.
            Exit status: 0 on success, 1 if anything could not be read or written, 2 for bad usage,
                3 if --guard stopped a loop.
            """;
    }
}
