package org.substringcomplexity.server.script;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Options;
import org.substringcomplexity.Prefix;
import org.substringcomplexity.internal.NamedOption;
import org.substringcomplexity.internal.StoredValue;
import org.substringcomplexity.reader.Cut;

/** A compiled script: the name of what it gives. The servers cache it, so it holds nothing of one search. */
public final class ValueScript {
    public static final String LANGUAGE = "substring_complexity";

    static final String PIECE = "loop.piece";
    static final String PHRASE = "loop.phrase";
    static final String ALL = "all";

    /** What a server asks of a script. */
    public enum Use {
        DOUBLE,
        LONG,
        BOOLEAN,
        KEYWORD,
        COMPOSITE,
        /** A field whose type the server does not tell. */
        DERIVED
    }

    final String source;

    /** Null for the piece and the phrase, and for all values. */
    private final @Nullable StoredValue value;

    /**
     * @param use null for any other context
     * @throws IllegalArgumentException if the script cannot serve that use
     */
    public ValueScript(String code, @Nullable Use use) {
        source = code.strip();
        value = List.of(PIECE, PHRASE, ALL).contains(source)
                ? null
                : StoredValue.named(source, "source", List.of(PIECE, PHRASE, ALL));
        List<Use> uses = value == null
                ? List.of(source.equals(ALL) ? Use.COMPOSITE : Use.KEYWORD)
                : switch (value.kind()) {
                    case DOUBLE -> List.of(Use.DOUBLE);
                    case INTEGER -> List.of(Use.LONG, Use.DOUBLE);
                    case BOOLEAN -> List.of(Use.BOOLEAN);
                };
        if (use == null || !uses.contains(use) && (use != Use.DERIVED || source.equals(ALL))) {
            throw new IllegalArgumentException("[" + source + "] serves only a runtime or derived field of the types "
                    + uses.stream().map(NamedOption::key).toList()
                    + (uses.contains(Use.DOUBLE) ? ", and a [_script] sort of the type [number]" : ""));
        }
    }

    /** Returns options that give this script's values. */
    Options adjust(Options given) {
        if (value == null && !source.equals(ALL) && !Cut.fits(given)) {
            throw new IllegalArgumentException("[" + source + "] needs [unit] to be [char], and no [normalize]");
        }
        if (source.equals(ALL)) {
            return given;
        }
        Prefix prefix = StoredValue.prefixIn(source);
        return given.withProperties(Options.DEFAULT.properties())
                .withPrefixes(prefix == null ? List.of() : List.of(prefix))
                .withLoop(value == null || value.isOfLoop());
    }

    List<StoredValue> values(Options adjusted) {
        return value != null ? List.of(value) : source.equals(ALL) ? StoredValue.listFor(adjusted) : List.of();
    }
}
