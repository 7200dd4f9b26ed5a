package org.substringcomplexity.testing;

/** The category of the tests that only {@code scripts/test --all} runs. Most start nodes of their own. */
public interface Slow {}
