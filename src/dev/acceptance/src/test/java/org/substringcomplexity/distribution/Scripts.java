package org.substringcomplexity.distribution;

/** Writes searches with the script language, for either server. */
final class Scripts {
    private Scripts() {}

    /** @param params without their braces */
    static String script(String source, String params) {
        return "{'lang':'substring_complexity','source':'" + source + "','params':{" + params + "}}";
    }

    /** Returns a search that defines the field {@code v}. */
    static String search(String type, String source, String params, String rest) {
        return "{'" + Tested.SCRIPT_FIELDS + "':{'v':{'type':'" + type + "','script':" + script(source, params) + "}},"
                + rest + "}";
    }

    static String sort(String source, String params) {
        return "{'_script':{'type':'number','order':'desc','script':" + script(source, params) + "}}";
    }
}
