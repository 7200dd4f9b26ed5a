package org.substringcomplexity.reader;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.internal.NamedOption;

/**
 * Says what to take from a list of chat turns.
 *
 * @param role a speaker, or {@code any}
 */
public record Chat(String role, Set<Part> parts) {
    /** A kind of text in a turn. */
    public enum Part {
        CONTENT,
        REASONING,
        TOOL_CALLS;

        /** Reads the option, which is null if it was left out. */
        public static Set<Part> parse(@Nullable Object option, @Nullable String role) {
            if (option == null) {
                return Set.of(CONTENT);
            }
            List<Part> parts = NamedOption.choices("parts", Part.class, option);
            if (role == null || parts.isEmpty()) {
                throw new IllegalArgumentException("[parts] needs [role], and must name at least one part");
            }
            return Set.copyOf(parts);
        }
    }
}
