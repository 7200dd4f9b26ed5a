package org.substringcomplexity.cli.job;

import org.substringcomplexity.reader.WordList;

/** The names by which the guard finds the texts of events. No stored value depends on them. */
final class EventWords {
    static final WordList USER = WordList.names("user, human");
    static final WordList TEXT =
            WordList.names("text, content, value, parts, thinking, reasoning, reasoning_content, refusal, transcript");
    static final WordList CALL = WordList.words("call, calls, tool use, executable code");
    static final WordList ARGUMENTS = WordList.names("arguments, args, input, code");
    static final WordList MEDIA = WordList.words("image, audio, video, blob, file, uri, url");
    static final WordList TRANSCRIPT = WordList.words("transcript");
    static final WordList ID = WordList.words("id");
    static final WordList PIECE = WordList.names("response, partial_json, arguments");
    static final WordList DELTA = WordList.words("delta");
    static final WordList OTHER_ROLE = WordList.names("user, human, system, developer, tool, function");

    private EventWords() {}
}
