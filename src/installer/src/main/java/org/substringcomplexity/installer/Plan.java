package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.installer.support.ToolException;

/**
 * The requests that take a cluster from its state to the one that is wanted. After any of them the cluster takes the
 * same writes as before, and the plan for that state is the rest of this one.
 */
final class Plan {
    /**
     * The order of the requests. An index can be made at any moment, so a step is sent only from a plan that was made
     * after the steps before it.
     */
    enum Step {
        /** The install's component template says what is about to be added, so that a removal finds it. */
        RECORD,
        /** New indices map the values. */
        MAP_TEMPLATES,
        /** Dynamic mapping would give the values the wrong types for good, so no value comes before this. */
        MAP_INDICES,
        PUT_PIPELINE,
        /** New indices start or stop running the pipeline. */
        SWITCH_TEMPLATES,
        SWITCH_INDICES,
        /** No write brings the values whose mappings go now. */
        DELETE,
        /** The record goes last. */
        FORGET
    }

    /**
     * @param done a sentence for the user, once it has succeeded
     * @param index the one index that it changes, if so. Its failure then keeps no other request back.
     */
    record Request(
            String method,
            String path,
            @Nullable JsonNode body,
            String done,
            @Nullable String index) {
        static Request put(Kind kind, String name, JsonNode definition, String verb) {
            return new Request("PUT", kind.pathOf(name), definition, verb + " the " + kind.called(name) + ".", null);
        }

        /** @param part {@code _mapping} or {@code _settings} */
        static Request put(Index index, String part, JsonNode body, String verb) {
            String name = index.name();
            return new Request("PUT", JsonClient.path(name) + "/" + part, body, verb + " " + name + ".", name);
        }

        /** Returns it as Kibana's console takes it. */
        String forConsole() {
            return method + " " + path.substring(1) + "\n" + (body == null ? "" : body + "\n");
        }

        JsonNode send(JsonClient client) {
            JsonNode answer = client.call(method, path, body);
            if (!answer.path("acknowledged").asBoolean(true) || answer.has("node_failures")) {
                throw new ToolException("not every node confirmed " + method + " " + path + " in time");
            }
            return answer;
        }
    }

    /** Part of each refusal, which stops being true with the first request. */
    static final String UNCHANGED = ", so nothing was changed";

    /** What the user should know, such as what is left alone. */
    final Set<String> notes = new LinkedHashSet<>();

    /** The indices that are left as they are, with the cause. */
    final Map<String, String> passedOver = new TreeMap<>();

    /** Patterns of which a new index is to be measured once the plan is done, for the server to confirm. */
    final List<String> promised = new ArrayList<>();

    /** Sentences on what is left undone, each with its cure. With any, the run fails. */
    private final Set<String> problems = new LinkedHashSet<>();

    private final Set<Request> cures = new LinkedHashSet<>();
    private final Map<Step, Set<Request>> steps = new EnumMap<>(Step.class);

    /** Returns the error for what cannot be done safely. */
    static ToolException refusal(String cause, String cure) {
        return new ToolException(cause + UNCHANGED + ". " + cure);
    }

    void add(Step step, Request request) {
        steps.computeIfAbsent(step, none -> new LinkedHashSet<>()).add(request);
    }

    /**
     * Each cure is written for the cluster as it is. So one that touches the templates of another waits for the next
     * run.
     *
     * @param cure the requests that the user can send to be rid of it, in their order
     */
    void fail(String problem, List<Request> cure) {
        problems.add(problem);
        if (!patternsIn(cure).overlap(patternsIn(cures))) {
            cures.addAll(cure);
        }
    }

    private static Patterns patternsIn(Collection<Request> requests) {
        return requests.stream()
                .map(request -> Patterns.ofTemplate(Objects.requireNonNull(request.body())))
                .reduce(new Patterns(List.of()), Patterns::and);
    }

    /** An index that takes no new documents needs no pipeline, so it is only named. */
    void passOver(Index index, String cause, List<Request> cure) {
        passedOver.put(index.name(), cause);
        String sentence = index.name() + " was left alone, as " + cause + ".";
        if (index.takesWrites()) {
            fail(sentence, cure);
        } else {
            notes.add(sentence + " It takes no new documents now.");
        }
    }

    boolean fails() {
        return !problems.isEmpty();
    }

    /** Returns the error that lists the problems, and ends with their cures. */
    ToolException failure(String headline) {
        return new ToolException(headline + ".\n" + String.join("\n", problems)
                + (cures.isEmpty() ? "" : "\nSend these requests, and run this again:\n")
                + cures.stream().map(Request::forConsole).collect(Collectors.joining("\n")));
    }

    List<Request> requests() {
        return steps.values().stream().flatMap(Set::stream).toList();
    }

    Set<Request> firstStep() {
        return steps.values().stream().findFirst().orElse(Set.of());
    }
}
