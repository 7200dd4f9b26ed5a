package org.substringcomplexity.elasticsearch.aggregation;

import static org.hamcrest.Matchers.containsString;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.ExceptionsHelper;
import org.elasticsearch.common.Strings;
import org.elasticsearch.common.io.stream.NamedWriteableRegistry;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.Writeable;
import org.elasticsearch.common.util.BigArrays;
import org.elasticsearch.test.AbstractWireSerializingTestCase;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.json.JsonXContent;
import org.substringcomplexity.Options;
import org.substringcomplexity.server.aggregation.BucketHasher;
import org.substringcomplexity.server.aggregation.BucketSketches;
import org.substringcomplexity.server.aggregation.SketchRequest;
import org.substringcomplexity.server.aggregation.Wire;
import org.substringcomplexity.sketch.SketchSettings;
import org.substringcomplexity.testing.Json;

/** The result and the request, between nodes and in JSON. */
public class WireFormatTests extends AbstractWireSerializingTestCase<InternalComplexity> {
    private static SketchSettings randomSettings() {
        return new SketchSettings(randomFrom(Options.Unit.CHAR, Options.Unit.BYTE), between(4, 14), between(1, 2000));
    }

    @Override
    protected Writeable.Reader<InternalComplexity> instanceReader() {
        return InternalComplexity::new;
    }

    @Override
    protected InternalComplexity createTestInstance() {
        SketchSettings settings = randomSettings();
        try (BucketSketches sketches = NodeSketchHost.open(settings, BigArrays.NON_RECYCLING_INSTANCE)) {
            BucketHasher hasher = new BucketHasher(settings, sketches, work -> true);
            randomList(5, () -> randomRealisticUnicodeOfLengthBetween(0, 500))
                    .forEach(value -> hasher.add(0, new BytesRef(value)));
            return new InternalComplexity("a", sketches.result(0), Map.of("x", 1));
        }
    }

    @Override
    protected InternalComplexity mutateInstance(InternalComplexity instance) {
        return randomValueOtherThan(instance, this::createTestInstance);
    }

    private ComplexityAggregationBuilder parse(String json) throws IOException {
        try (XContentParser parser = createParser(JsonXContent.jsonXContent, Json.strict(json))) {
            return ComplexityAggregationBuilder.PARSER.parse(parser, "a");
        }
    }

    public void testRequestSurvivesTheWireAndJson() throws IOException {
        ComplexityAggregationBuilder request =
                new ComplexityAggregationBuilder("a", new SketchRequest("f", randomSettings()));
        assertEquals(
                request,
                copyWriteable(request, new NamedWriteableRegistry(List.of()), ComplexityAggregationBuilder::new));
        assertEquals(
                request,
                parse(Json.parse(Strings.toString(request))
                        .at("/a/substring_complexity")
                        .toString()));
        assertEquals(
                new ComplexityAggregationBuilder("a", new SketchRequest("f", SketchSettings.DEFAULT)),
                parse("{'field':'f'}"));
        assertNotEquals(parse("{'field':'f'}"), parse("{'field':'f','max_k':9}"));
    }

    public void testAnotherVersionIsRefused() {
        Exception e =
                expectThrows(IllegalArgumentException.class, () -> Wire.readSettings(StreamInput.wrap(new byte[] {2})));
        assertThat(e.getMessage(), containsString("sent version [2]"));
    }

    public void testBadOptions() {
        Map.of(
                        "{}", "Required [field]",
                        "{'field':'f','unit':'token'}", "[unit] must be one of [char, byte], but got [token]",
                        "{'field':'f','precision':19}", "[precision] must be a whole number from [4] to [18]",
                        "{'field':'f','max_k':0}", "[max_k] must be a whole number from [1] to [65536]")
                .forEach((json, message) -> {
                    Exception e = expectThrows(IllegalArgumentException.class, () -> parse(json));
                    assertThat(ExceptionsHelper.stackTrace(e), containsString(message));
                });
    }
}
