package org.substringcomplexity.input.records;

import java.util.Map;

/** One record of a file. Reading only finds its bounds; parsing is left to whichever thread asks for the fields. */
public interface InputRecord {
    /** Returns where it starts, from 1. In Parquet it is the row. */
    long line();

    /** Returns about how many bytes it has. */
    int size();

    /**
     * Returns the fields as JSON would have them.
     *
     * @throws IllegalArgumentException if the record is broken
     */
    Map<String, Object> fields();

    /** Returns it as it came, in UTF-8 and with its line end, or as a line of JSON if it has no such form. */
    byte[] bytes();

    /**
     * Returns a record, for writing only, in which nothing but the edits has changed.
     *
     * @param fields what {@link #fields} returned, whose strings the edits name
     */
    InputRecord edited(Map<String, Object> fields, Edits edits);
}
