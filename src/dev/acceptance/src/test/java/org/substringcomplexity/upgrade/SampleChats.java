package org.substringcomplexity.upgrade;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.substringcomplexity.distribution.Rest;
import org.substringcomplexity.testing.Json;

/** Chats that the last release read whole. No two of a chat's texts are alike, so the values show their order. */
final class SampleChats {
    private static final String ARGUMENTS = "{'z':['two two',3],'id':'one','reasoning':{'b':'3','a':'44'}}";
    private static final String PACKED = Json.tree(Json.strict(ARGUMENTS)).toString();
    private static final String CALL =
            Json.tree(Json.strict("{'name':'f','arguments':" + ARGUMENTS + "}")).toString();

    private static final List<String> TURNS = List.of(
            "{'role':'assistant','content':'said','reasoning_content':'hmm, hmm','reasoning':'hmm, hmm','name':'n',"
                    + "'tool_calls':[{'id':'c','function':{'name':'f','arguments':" + PACKED + "}}]}",
            "{'role':'assistant','reasoning':'hmm','reasoning_details':[{'type':'reasoning.text','text':'hmm'}],"
                    + "'content':'said','text':'said','annotations':[{'text':'a source'}]}",
            "{'role':'Assistant','thinking':'hmm','content':[42,['nested'],null],'function_call':{'arguments':'{cut'}}",
            "{'role':'assistant','content':[{'type':'thinking','thinking':'hmm','signature':'x'},{'type':'text',"
                    + "'text':'said','citations':[{'text':'cited'}]},{'type':'tool_use','input':" + ARGUMENTS + "}]},"
                    + "{'role':'user','content':[{'type':'tool_result','content':'result'},{'text':'thanks'}]}",
            "{'role':'model','parts':[{'text':'hmm','thought':true},'bare',{'functionCall':{'args':" + ARGUMENTS
                    + "}}]}",
            "{'role':'assistant','content':[{'type':'reasoning','text':'hmm'},{'type':'image_url','value':'a.png'},"
                    + "{'type':'text','value':'said'},{'type':'tool_call','value':" + CALL + "}]}",
            "{'from':'gpt','value':'said'},{'from':'function_call','value':" + CALL
                    + "},{'from':'observation','value':'seen'}",
            "{'role':'assistant','content':''},{'type':'function_call','arguments':" + PACKED + "},"
                    + "{'type':'function_call_output','output':'result'},{'role':'tool','content':'another'}");

    private SampleChats() {}

    /** Returns the processor's values by its options. */
    static Map<String, List<JsonNode>> valuesOn(Rest rest) {
        List<JsonNode> documents = TURNS.stream()
                .map(turns -> Json.parse("{'_source':{'m':[{'role':'user','content':'hi'}," + turns + "]}}"))
                .toList();
        Map<String, List<JsonNode>> values = new LinkedHashMap<>();
        for (String role : List.of("assistant", "user", "any")) {
            for (String parts :
                    List.of("'content'", "'reasoning'", "'tool_calls'", "'content','reasoning','tool_calls'")) {
                String options = "{'field':'m','role':'" + role + "','parts':[" + parts + "],'ignore_missing':true}";
                values.put(
                        options,
                        rest.call(
                                        "POST /_ingest/pipeline/_simulate",
                                        "{'pipeline':{'processors':[{'substring_complexity':" + options + "}]},'docs':"
                                                + documents + "}")
                                .findValues("complexity"));
            }
        }
        return values;
    }
}
