package org.substringcomplexity.tools.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;

/**
 * A document to index.
 *
 * @param source the group that it belongs to
 * @param message a string, or an array of them
 */
record Document(String source, String name, Instant time, JsonNode message) {}
