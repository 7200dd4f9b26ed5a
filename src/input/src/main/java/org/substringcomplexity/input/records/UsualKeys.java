package org.substringcomplexity.input.records;

import java.util.List;

/** The keys under which records usually have their texts, the likeliest first. */
final class UsualKeys {
    static final List<String> TEXT_KEYS = List.of("text", "message", "content");
    static final List<String> CHAT_KEYS = List.of("messages", "conversations", "contents");
    static final List<String> ANSWER_KEYS = List.of("output", "response", "answer", "completion", "chosen");
    static final String SEGMENTS = "segments";

    private UsualKeys() {}
}
