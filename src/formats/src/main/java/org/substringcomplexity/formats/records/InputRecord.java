package org.substringcomplexity.formats.records;

import java.util.Map;

/** One record of a file. Reading only finds its bounds; parsing is left to whichever thread asks for the fields. */
public interface InputRecord extends OutputRecord {
    /** Returns where it starts, from 1. In Parquet it is the row. */
    long line();

    /** Returns about how many bytes it has. */
    int size();

    /**
     * Returns the fields as JSON would have them.
     *
     * @throws BrokenRecord if the record is broken
     */
    Map<String, Object> fields();

    /**
     * Returns a record in which nothing but the edits has changed.
     *
     * @param fields what {@link #fields} returned, whose strings the edits name
     */
    OutputRecord edited(Map<String, Object> fields, Edits edits);
}
