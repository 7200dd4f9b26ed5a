package org.substringcomplexity.distribution;

import static org.junit.Assert.assertEquals;
import static org.junit.Assume.assumeTrue;
import static org.substringcomplexity.distribution.Scripts.search;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import org.junit.Before;
import org.junit.Test;
import org.substringcomplexity.tools.node.Server;

/** Where the source does not hold a field's text under its name, a script gives the right value or says why not. */
public class ScriptSourceIT {
    private static final String SEARCH = "POST /docs/_search?allow_partial_search_results=false";
    private static final String REBUILT = "rebuilds without the order and the repeats";
    private static final String CHAT = "'field':'chat','role':'assistant'";
    private static final String ARRAYS = "{'one':'abc','tags':['zz','a','zz'],'texts':['zz','a','zz'],'chat':["
            + "{'role':'user','content':'why'},{'role':'assistant','content':'so'},"
            + "{'role':'user','content':'why'},{'role':'assistant','content':'because'}]}";
    private static final String FIELDS = "'one':{'type':'keyword'},'tags':{'type':'keyword'},"
            + "'texts':{'type':'text','store':true},"
            + "'chat':{'properties':{'role':{'type':'keyword'},'content':{'type':'keyword'}}}";

    private Rest rest;

    @Before
    public void connect() throws Exception {
        rest = Rest.onEmptyNode();
    }

    private void create(String settings, String mappings, String document) {
        rest.call("DELETE /docs?ignore_unavailable=true");
        rest.call("PUT /docs", "{'settings':{" + settings + "},'mappings':{" + mappings + "}}");
        rest.index("docs", List.of(document));
    }

    /** A separator between two values counts as one symbol. */
    private void assertLength(int expected, String params) {
        String all = "'fields':['v'],'sort':" + Scripts.sort("length", params) + ",'aggs':{'m':{'max':{'field':'v'}}}";
        JsonNode answer = rest.call(SEARCH, search("long", "length", params, all));
        for (String value : List.of("/hits/hits/0/fields/v/0", "/hits/hits/0/sort/0", "/aggregations/m/value")) {
            assertEquals(params + value, expected, answer.at(value).asInt());
        }
    }

    private void assertRefused(String message, String params) {
        ScriptIT.measuringAll(params).stream()
                .limit(3)
                .forEach(search -> rest.assertRefused(400, message, SEARCH, search));
    }

    @Test
    public void otherNamesOfAFieldLeadToItsText() {
        create(
                "",
                "'_source':{'includes':['o.*']},'properties':{'alias':{'type':'alias','path':'o.m'},"
                        + "'o.m':{'type':'text','fields':{'raw':{'type':'keyword'}}}}",
                "{'o':{'m':['abc','de']}}");
        for (String field : List.of("o.m", "alias", "o.m.raw")) {
            assertLength(6, "'field':'" + field + "'");
        }
        assertLength(2, "'field':'alias.-1'");
    }

    @Test
    public void fieldOfAPassthroughObjectNeedsNoPrefix() {
        Tested.assumeElasticsearch();
        create(
                "",
                "'properties':{'attributes':{'type':'passthrough','priority':1,'dynamic':true}}",
                "{'attributes':{'gen_ai.completion':'abcd'}}");
        assertLength(4, "'field':'gen_ai.completion'");
    }

    @Test
    public void keyOfAFlatObjectIsReadAsWritten() {
        String type = Tested.ELASTICSEARCH ? "flattened" : "flat_object";
        create("", "'properties':{'f':{'type':'" + type + "'}}", "{'f':{'key':'abcd'}}");
        assertLength(4, "'field':'f.key'");
    }

    @Test
    public void textThatIsOnlyCopiedIsRefused() {
        String mappings = "'properties':{'m':{'type':'text','copy_to':'all'},'all':{'type':'text'}}";
        create("", mappings, "{'m':'abc'}");
        assertRefused("name [m] as the [field]", "'field':'all'");
        create("", mappings, "{'m':'abc','all':'de'}");
        assertLength(2, "'field':'all'");
    }

    @Test
    public void arraysThatTheIndexRebuildsAreRefused() {
        Tested.assumeElasticsearch();
        create("'mapping.source.mode':'synthetic'", "'properties':{" + FIELDS + "}", ARRAYS);
        assertLength(3, "'field':'one'");
        assertLength(7, "'field':'texts'");
        assertRefused(REBUILT, CHAT);
        for (String field : List.of("tags", "tags.0", "chat.content", "chat.-1.content")) {
            assertRefused(REBUILT, "'field':'" + field + "'");
        }
    }

    /** OpenSearch itself refuses derived fields there. */
    @Test
    public void sortRefusesTheArraysOfDerivedSource() {
        assumeTrue("a feature of OpenSearch 3", Server.releaseOfBuild().startsWith("3."));
        create("'derived_source.enabled':true", "'properties':{" + FIELDS + "}", ARRAYS);
        String sort = "{'sort':" + Scripts.sort("length", "%s") + "}";
        assertEquals(
                7,
                rest.call(SEARCH, sort.formatted("'field':'texts'"))
                        .at("/hits/hits/0/sort/0")
                        .asInt());
        rest.assertRefused(400, REBUILT, SEARCH, sort.formatted("'field':'tags'"));
        rest.assertRefused(400, REBUILT, SEARCH, sort.formatted(CHAT));
    }

    @Test
    public void columnarSourceIsRebuiltToo() {
        Tested.assumeElasticsearch9();
        for (String source : List.of("synthetic", "columnar_stored")) {
            create("'mode':'columnar','mapping.source.mode':'" + source + "'", "", ARRAYS);
            assertLength(3, "'field':'one'");
            assertRefused(REBUILT, CHAT);
        }
    }

    @Test
    public void arraysThatSyntheticSourceKeepsAreMeasured() {
        Tested.assumeElasticsearch();
        String synthetic = "'mapping.source.mode':'synthetic'";
        for (List<String> index : List.of(
                List.of(synthetic + ",'mapping.synthetic_source_keep':'arrays'", "'properties':{" + FIELDS + "}"),
                List.of(synthetic, "'dynamic':false"),
                List.of(
                        synthetic,
                        "'properties':{'tags':{'type':'keyword','synthetic_source_keep':'arrays'},"
                                + "'chat':{'enabled':false}}"),
                List.of(
                        synthetic,
                        "'properties':{'tags':{'type':'keyword','synthetic_source_keep':'all'},"
                                + "'chat':{'type':'object','synthetic_source_keep':'all'}}"))) {
            create(index.get(0), index.get(1), ARRAYS);
            assertLength(7, "'field':'tags'");
            assertLength(2, "'field':'tags.0'");
            assertLength(10, CHAT);
            assertLength(18, "'field':'chat.content'");
            assertLength(7, "'field':'chat.-1.content'");
        }
    }

    @Test
    public void nestedObjectsAreMeasuredOnlyWithTheirDocument() {
        String params = "'field':'n.t'";
        String range = "{'range':{'v':{'gte':1}}}";
        String sort = Scripts.sort("length", params);
        String inside = sort.replace("'order'", "'nested':{'path':'n'},'order'");
        for (String settings : Tested.andOnElasticsearch(List.of(""), "'mode':'logsdb'")) {
            String document = "{'@timestamp':1,'n':[{'t':'ab'},{'t':'cde'}]}";
            create(settings, "'properties':{'n':{'type':'nested'}}", document);
            rest.index("docs", Collections.nCopies(3, document));
            for (String use : List.of(
                    "'query':{'nested':{'path':'n','query':" + range + "}}",
                    "'query':{'nested':{'path':'n','score_mode':'none','query':{'bool':{'must_not':" + range + "}}}}",
                    "'query':{'nested':{'path':'n','query':{'match_all':{}},'inner_hits':{'sort':" + sort + "}}}",
                    "'sort':" + inside,
                    "'aggs':{'n':{'nested':{'path':'n'},'aggs':{'m':{'max':{'field':'v'}}}}}")) {
                rest.assertRefused(400, "nested objects do not have", SEARCH, search("long", "length", params, use));
            }
            assertLength(6, params);
            for (String use : List.of(
                    "'query':" + range,
                    "'query':{'bool':{'must_not':{'range':{'v':{'lt':6}}}}}",
                    "'query':{'bool':{'filter':[" + range + ",{'nested':{'path':'n','query':{'match_all':{}}}}]}}",
                    "'aggs':{'n':{'nested':{'path':'n'},'aggs':{'r':{'reverse_nested':{},"
                            + "'aggs':{'m':{'max':{'field':'v'}}}}}}}")) {
                assertEquals(use, "0 1 2", rest.ids("docs", search("long", "length", params, use)));
            }
            if (Tested.ELASTICSEARCH) {
                String hits = "'query':{'nested':{'path':'n','query':{'match_all':{}},"
                        + "'inner_hits':{'docvalue_fields':['v']}}},'size':1";
                assertEquals(
                        "[[2], [3]]",
                        rest.call(SEARCH, search("long", "length", params, hits))
                                .findValues("v")
                                .toString());
            }
        }
    }
}
