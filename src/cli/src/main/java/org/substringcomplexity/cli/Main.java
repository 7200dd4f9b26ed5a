package org.substringcomplexity.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.substringcomplexity.cli.console.Console;
import org.substringcomplexity.cli.console.JsonLines;
import org.substringcomplexity.cli.flags.Arguments;
import org.substringcomplexity.cli.flags.Flag;
import org.substringcomplexity.cli.flags.Flags;
import org.substringcomplexity.cli.job.CleanJob;
import org.substringcomplexity.cli.job.DistanceJob;
import org.substringcomplexity.cli.job.EstimateJob;
import org.substringcomplexity.cli.job.FileJob;
import org.substringcomplexity.cli.job.GuardJob;
import org.substringcomplexity.cli.job.RecordJob;
import org.substringcomplexity.formats.error.BadUsage;
import org.substringcomplexity.terminal.Terminal;

/** The command line: reads the arguments, and runs the job that they name. */
public final class Main {
    private static final int OK = 0;
    private static final int FAILED = 1;
    private static final int BAD_USAGE = 2;
    private static final int LOOP = 3;

    private final InputStream standardInput;
    private final OutputStream standardOutput;
    private final Console console;
    private boolean stoppedALoop;

    Main(InputStream standardInput, OutputStream standardOutput, PrintWriter errors, boolean onTerminal) {
        this.standardInput = standardInput;
        this.standardOutput = standardOutput;
        console = new Console(standardInput, new JsonLines(standardOutput), errors, onTerminal);
    }

    public static void main(String[] args) {
        // System.out would hide a closed pipe, and the command would read on for ever.
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        PrintWriter err = new PrintWriter(System.err, true, UTF_8);
        System.exit(new Main(System.in, out, err, Terminal.showsErrors()).run(args));
    }

    /** Returns the exit status. */
    int run(String... args) {
        Runnable job;
        try {
            job = jobFor(new Flags(args));
        } catch (BadUsage | InvalidPathException e) {
            console.complain(e.getMessage() + " (see --help)");
            return BAD_USAGE;
        }
        try {
            job.run();
            console.output.flush();
        } catch (UncheckedIOException e) {
            String reason = Terminal.reason(e.getCause());
            if (!reason.contains("Broken pipe")) {
                console.complain("could not write the output: " + reason);
            }
            return FAILED;
        }
        return console.hasComplained() ? FAILED : stoppedALoop ? LOOP : OK;
    }

    private void guard(boolean events) {
        try {
            stoppedALoop = GuardJob.copy(standardInput, standardOutput, events, console::tell);
        } catch (IOException e) {
            console.complain("-: " + Terminal.reason(e));
        }
    }

    private Runnable jobFor(Flags flags) {
        return switch (flags.mode()) {
            case HELP -> () -> print(Flag.help());
            case VERSION -> () -> print("substring-complexity " + Console.version());
            case GUARD -> () -> guard(flags.guardsEvents());
            case DISTANCE -> new DistanceJob(argumentsOf(flags), console);
            case ESTIMATE -> new EstimateJob(argumentsOf(flags), console);
            case ANNOTATE, KEEP, LOOPS -> new CleanJob(argumentsOf(flags), console);
            case RECORDS -> new RecordJob(argumentsOf(flags), console);
            case EVERY, CURVE, FILES -> new FileJob(argumentsOf(flags), console);
        };
    }

    private void print(String text) {
        console.output.write(text.getBytes(UTF_8));
    }

    private Arguments argumentsOf(Flags flags) {
        Arguments arguments;
        try {
            arguments = new Arguments(flags, console::tell, console::complain);
        } catch (IllegalArgumentException e) {
            // The library refuses an option's value in its own way.
            throw new BadUsage(e.getMessage(), e);
        }
        if (arguments.readsRecords()) {
            refuseOwnOutput(arguments.files);
        }
        return arguments;
    }

    /** Each record that it wrote would be read again, without end. */
    private static void refuseOwnOutput(List<String> files) {
        Path output = Path.of("/dev/stdout");
        for (String file : Files.isRegularFile(output) ? files : List.<String>of()) {
            try {
                if (Files.isSameFile(Path.of(file.equals("-") ? "/dev/stdin" : file), output)) {
                    throw new BadUsage(file + " is both an input and standard output; write to another folder");
                }
            } catch (IOException | InvalidPathException unreadable) {
                // Its turn for a message comes later.
            }
        }
    }
}
