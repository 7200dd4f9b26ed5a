package org.substringcomplexity.installer;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.installer.Plan.Request;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.installer.support.ToolException;

/**
 * Prints or sends plans.
 *
 * @param report hears what was done, a line at a time
 * @param dryRun if not null, it gets the requests, and the server does not
 */
record Sender(
        JsonClient client,
        Consumer<String> report,
        @Nullable Consumer<Request> dryRun) {
    /** Each step needs one, and an index that is made meanwhile another. */
    private static final int MOST_ROUNDS = 30;

    /**
     * Returns the last plan, which needs no more requests unless this is a dry run.
     *
     * @param planAnew reads the cluster again, and heeds the refusals that this adds to the lessons
     */
    Plan carryOut(Plan first, Lessons lessons, Supplier<Plan> planAnew) {
        first.notes.forEach(report);
        if (dryRun != null) {
            first.requests().forEach(dryRun);
            return first;
        }
        try {
            Plan plan = first;
            for (int round = 0; !plan.requests().isEmpty(); round++, plan = planAnew.get()) {
                if (round == MOST_ROUNDS) {
                    throw new ToolException("the cluster still needs "
                            + plan.requests().get(0).forConsole().strip());
                }
                plan.firstStep().forEach(request -> send(request, lessons));
            }
            return plan;
        } catch (ToolException e) {
            throw new ToolException("the run stopped. The cluster still takes writes, and another run can finish.\n"
                    + String.valueOf(e.getMessage()).replace(Plan.UNCHANGED, ""));
        }
    }

    void tell(String line) {
        report.accept(line);
    }

    void send(Request request) {
        if (dryRun != null) {
            dryRun.accept(request);
        } else {
            request.send(client);
            tell(request.done());
        }
    }

    private void send(Request request, Lessons lessons) {
        try {
            send(request);
        } catch (ToolException e) {
            if (request.index() == null) {
                throw e;
            }
            report.accept(request.index() + " refused a change: " + e.getMessage());
            lessons.refusals().put(request.index(), "it refused a change");
        }
    }
}
