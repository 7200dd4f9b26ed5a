package org.substringcomplexity.cli.flags;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.error.BadUsage;
import org.substringcomplexity.internal.NamedOption;

/**
 * The words of one command, parsed by the table of {@link Flag}s. Loading a library for this would take as long as
 * measuring a megabyte. Bad usage throws {@link BadUsage}.
 */
public final class Flags {
    private final Map<Flag, List<String>> given = new EnumMap<>(Flag.class);
    public final List<String> files = new ArrayList<>();
    private Mode mode = Mode.FILES;

    public Flags(String... args) {
        Iterator<String> words = Arrays.asList(args).iterator();
        while (words.hasNext()) {
            String word = words.next();
            if (word.equals("--")) {
                words.forEachRemaining(files::add);
            } else if (word.length() > 1 && word.startsWith("-") && !Character.isDigit(word.charAt(1))) {
                read(word, words);
            } else {
                files.add(word);
            }
        }
        if (mode == Mode.GUARD && !List.of("-").containsAll(files)) {
            throw new BadUsage("[--guard] reads standard input, and takes no file");
        }
        for (Flag flag : given.keySet()) {
            requireMode(flag);
        }
        if (files.isEmpty() && Mode.WITH_FILES.contains(mode)) {
            throw new BadUsage("Missing required parameter: 'FILE'");
        }
    }

    private void read(String word, Iterator<String> rest) {
        String[] nameAndValue = word.split("=", 2);
        Flag flag = Flag.spelled(nameAndValue[0]);
        if (flag == null) {
            throw new BadUsage("Unknown option: '" + word + "'");
        }
        boolean isSwitch = flag.label.isEmpty();
        String value =
                nameAndValue.length > 1 ? nameAndValue[1] : isSwitch ? "true" : rest.hasNext() ? rest.next() : null;
        if (isSwitch && "false".equalsIgnoreCase(value)) {
            return;
        }
        if (value == null || Flag.spelled(value) != null || isSwitch && !value.equalsIgnoreCase("true")) {
            throw new BadUsage("[" + flag + (isSwitch ? "] takes no value" : "] needs a " + flag.label));
        }
        add(flag, value);
    }

    private void add(Flag flag, String value) {
        if (given.putIfAbsent(flag, new ArrayList<>()) != null && !flag.traits.contains(Flag.Trait.REPEATS)) {
            throw new BadUsage("[" + flag + "] may be given only once");
        }
        given.get(flag).add(value);
        mode = flag.use.started().compareTo(mode) < 0 ? flag.use.started() : mode;
    }

    private void requireMode(Flag flag) {
        Set<Mode> modes = flag.use.modes();
        boolean about = mode == Mode.HELP || mode == Mode.VERSION;
        if (about || modes.contains(mode) || flag.use.idle().contains(mode)) {
            return;
        }
        if (flag.use.started() == Mode.FILES && (mode == Mode.FILES || mode == Mode.RECORDS)) {
            Stream<Flag> starters = Stream.of(Flag.values()).filter(other -> modes.contains(other.use.started()));
            throw new BadUsage("[" + flag + "] needs one of " + starters.toList());
        }
        refuseTogether(starterOf(mode), flag);
    }

    /** Returns the first flag that was given and asks for a mode. */
    @Nullable
    Flag starterOf(Mode started) {
        for (Flag flag : given.keySet()) {
            if (flag.use.started() == started) {
                return flag;
            }
        }
        return null;
    }

    void refuseTogether(@Nullable Flag first, Flag second) {
        if (first != null && hasAny(first) && hasAny(second)) {
            throw new BadUsage("[" + first + "] and [" + second + "] cannot be used together");
        }
    }

    void require(Flag flag, boolean met, String need) {
        if (hasAny(flag) && !met) {
            throw new BadUsage("[" + flag + "] needs " + need);
        }
    }

    /** Warns of each flag that was given, and has no effect in this mode. */
    void warnOfIdle(Consumer<String> notes) {
        for (Flag flag : given.keySet()) {
            if (flag.use.idle().contains(mode)) {
                warnOf(flag, "with [" + starterOf(mode) + "]", notes);
            }
        }
    }

    /** Warns that a flag has no effect, if it was given. */
    void warnOf(Flag flag, String when, Consumer<String> notes) {
        if (hasAny(flag)) {
            notes.accept("[" + flag + "] has no effect " + when);
        }
    }

    /** Returns the flags that decide what the outputs hold, in an order that later releases keep. */
    public String decisive() {
        return given.keySet().stream()
                .filter(flag -> !flag.traits.contains(Flag.Trait.NEUTRAL)
                        && !flag.use.idle().contains(mode))
                .flatMap(flag -> values(flag).stream().map(value -> flag + (flag.label.isEmpty() ? "" : "=" + value)))
                .sorted(Comparator.comparing(word -> word.split("=")[0]))
                .collect(Collectors.joining(" "));
    }

    /** Returns this command for one input, with a field in place of the flags that pick the text. */
    String commandFor(Source source, String field) {
        List<String> words = new ArrayList<>(List.of("substring-complexity"));
        for (Flag flag : given.keySet()) {
            boolean replaced =
                    Set.of(Flag.FIELD, Flag.ROLE, Flag.PARTS, Flag.REPORT).contains(flag);
            for (String value : replaced ? List.<String>of() : values(flag)) {
                boolean isFolder = flag == Flag.OUTPUT || flag == Flag.REJECTED;
                words.add(flag.toString());
                if (!flag.label.isEmpty()) {
                    words.add(isFolder ? new File(value, source.below()).getParent() : value);
                }
            }
        }
        words.addAll(List.of(Flag.FIELD.toString(), field, source.name()));
        return words.stream().map(Flags::quoted).collect(Collectors.joining(" "));
    }

    /** Returns a word as a shell takes it. */
    public static String quoted(String word) {
        return word.matches("[\\w./,=:@%+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    public boolean guardsEvents() {
        return hasAny(Flag.EVENTS);
    }

    public Mode mode() {
        return mode;
    }

    boolean hasAny(Flag... flags) {
        for (Flag flag : flags) {
            if (given.containsKey(flag)) {
                return true;
            }
        }
        return false;
    }

    List<String> values(Flag flag) {
        return given.getOrDefault(flag, List.of());
    }

    /** Returns null for a flag that was not given. A switch has the value {@code true}. */
    @Nullable
    String value(Flag flag) {
        return hasAny(flag) ? values(flag).get(0) : null;
    }

    int number(Flag flag, int otherwise, int least, int most) {
        String value = value(flag);
        // Java would also read 2d and 0x1p1 as numbers.
        for (int i = 0; value != null && i < value.length(); i++) {
            if ("0123456789+-.eE ".indexOf(value.charAt(i)) < 0) {
                throw new BadUsage("[" + flag + "] must be a whole number, but got [" + value + "]");
            }
        }
        return value == null ? otherwise : NamedOption.wholeNumber(flag.toString(), value, least, most);
    }
}
