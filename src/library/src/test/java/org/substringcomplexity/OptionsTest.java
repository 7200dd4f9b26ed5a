package org.substringcomplexity;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.substringcomplexity.Options.DEFAULT;
import static org.substringcomplexity.Options.Normalization.LOWERCASE;
import static org.substringcomplexity.Options.Normalization.NFC;

import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import org.junit.Test;

/** Options as values. */
public class OptionsTest {
    @Test
    public void everySettingTellsOptionsApart() {
        List<Options> changed = List.of(
                DEFAULT.withUnit(Options.Unit.BYTE),
                DEFAULT.withNormalize(List.of(NFC)),
                DEFAULT.withPrefixes(List.of(Prefix.percent(75), Prefix.percent(50), Prefix.percent(25))),
                DEFAULT.withProperties(List.of(Options.Property.K)),
                DEFAULT.withAlgorithm(Options.Algorithm.AMORTIZED),
                DEFAULT.withMaxLength(5),
                DEFAULT.withOnOverflow(Options.Overflow.TRUNCATE),
                DEFAULT.withLoop(true));
        assertEquals(
                Arrays.stream(Options.class.getDeclaredFields())
                        .filter(field -> !Modifier.isStatic(field.getModifiers()))
                        .count(),
                changed.size());
        for (Options options : changed) {
            assertNotEquals(DEFAULT, options);
            assertNotEquals(DEFAULT.toString(), options.toString());
        }
    }

    @Test
    public void sameSettingsAreEqualHoweverTheyWereGiven() {
        Options one = DEFAULT.withNormalize(List.of(LOWERCASE, NFC))
                .withPrefixes(List.of(Prefix.at(4), Prefix.at(4), Prefix.percent(10)))
                .withProperties(List.of(Options.Property.K, Options.Property.DELTA));
        Options other = DEFAULT.withProperties(List.of(Options.Property.DELTA, Options.Property.K))
                .withPrefixes(List.of(Prefix.parse("4"), Prefix.parse("10%")))
                .withNormalize(List.of(NFC, LOWERCASE));
        assertEquals(one, other);
        assertEquals(one.hashCode(), other.hashCode());
        assertEquals(
                "Options[unit=CHAR, normalize=[NFC, LOWERCASE], prefixes=[4, 10%], properties=[DELTA, K],"
                        + " algorithm=AUTO, maxLength=10000000, onOverflow=FAIL, loop=false]",
                one.toString());
    }
}
