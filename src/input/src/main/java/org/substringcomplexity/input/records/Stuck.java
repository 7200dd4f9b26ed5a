package org.substringcomplexity.input.records;

import java.util.List;
import org.substringcomplexity.document.Exchanges;

/** A chat's turns or a transcript's segments, and the copies that make them stuck. */
public record Stuck(List<?> list, Exchanges exchanges) {}
