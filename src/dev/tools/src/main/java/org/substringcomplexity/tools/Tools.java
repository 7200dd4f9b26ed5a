package org.substringcomplexity.tools;

import java.util.Arrays;
import org.substringcomplexity.installer.support.Command;
import org.substringcomplexity.tools.dashboard.GenerateDashboardCommand;
import org.substringcomplexity.tools.demo.DemoCommand;
import org.substringcomplexity.tools.evaluation.EvaluateCommand;

/** Starts the tool that a script names in the first argument. */
public final class Tools {
    private Tools() {}

    public static void main(String[] args) {
        Command command =
                switch (args.length == 0 ? "" : args[0]) {
                    case "demo" -> new DemoCommand();
                    case "evaluate" -> new EvaluateCommand();
                    case "generate-dashboard" -> new GenerateDashboardCommand();
                    default -> throw new IllegalArgumentException("start the tools through the files in scripts/");
                };
        Command.exit(command, Arrays.copyOfRange(args, 1, args.length));
    }
}
