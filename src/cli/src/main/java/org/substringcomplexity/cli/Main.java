package org.substringcomplexity.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.substringcomplexity.cli.console.Console;
import org.substringcomplexity.cli.console.JsonLines;
import org.substringcomplexity.cli.flags.Arguments;
import org.substringcomplexity.cli.flags.Flags;
import org.substringcomplexity.cli.job.DistanceJob;
import org.substringcomplexity.cli.job.EstimateJob;
import org.substringcomplexity.cli.job.FileJob;
import org.substringcomplexity.cli.job.RecordJob;
import org.substringcomplexity.input.Terminal;

/** The command line: reads the arguments, and runs the job that they name. */
public final class Main {
    private static final int OK = 0;
    private static final int FAILED = 1;
    private static final int BAD_USAGE = 2;

    private final OutputStream standardOutput;
    private final Console console;

    Main(InputStream standardInput, OutputStream standardOutput, PrintWriter errors, boolean onTerminal) {
        this.standardOutput = standardOutput;
        console = new Console(standardInput, new JsonLines(standardOutput), errors, onTerminal);
    }

    public static void main(String[] args) {
        // System.out would hide a closed pipe, and the command would read on for ever.
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        System.exit(new Main(System.in, out, err, Terminal.showsErrors()).run(args));
    }

    /** Returns the exit status. */
    int run(String... args) {
        Arguments arguments;
        try {
            Flags flags = Flags.parse(args, standardOutput);
            if (flags == null) {
                return OK;
            }
            arguments = new Arguments(flags);
        } catch (IllegalArgumentException e) {
            console.complain(e.getMessage() + " (see --help)");
            return BAD_USAGE;
        }
        try {
            runJob(arguments);
            console.output().flush();
        } catch (UncheckedIOException e) {
            String reason = Terminal.reason(e.getCause());
            if (!reason.contains("Broken pipe")) {
                console.complain("could not write the output: " + reason);
            }
            return FAILED;
        }
        return console.hasComplained() ? FAILED : OK;
    }

    private void runJob(Arguments arguments) {
        if (arguments.compares()) {
            new DistanceJob(arguments, console).run();
        } else if (arguments.estimates()) {
            new EstimateJob(arguments, console).run();
        } else if (arguments.readsRecords()) {
            new RecordJob(arguments, console).run();
        } else {
            new FileJob(arguments, console).run();
        }
    }
}
