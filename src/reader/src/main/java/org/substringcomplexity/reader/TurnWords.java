package org.substringcomplexity.reader;

/**
 * Frozen: stored values depend on each of these words. A word for the command goes in {@code GuessWords}, and one for
 * the guard in {@code EventWords}. docs/reference/texts.md prints all three.
 */
public final class TurnWords {
    public static final WordList ASSISTANT = WordList.names("assistant, gpt, model, ai, aimessagechunk");
    public static final WordList USER = WordList.names("user, human");
    public static final WordList SPEAKER_TYPE =
            WordList.names("assistant, ai, AIMessageChunk, user, human, system, developer, tool, function");
    public static final WordList BODY = WordList.names("content, value, parts");
    public static final WordList HOLDER = WordList.names("message, data, summary, tool_calls, function_call");
    public static final WordList TEXT =
            WordList.names("text, content, value, parts, thinking, reasoning, reasoning_content, refusal, transcript");
    public static final WordList REASONING = WordList.words("reason*, think*, thought*");
    public static final WordList CALL = WordList.words("call, calls, tool use, executable code");
    public static final WordList WHOLE_CALL = WordList.names("tool_calls, function_call, functionCall");
    public static final WordList ARGUMENTS = WordList.names("arguments, args, input, code");
    public static final WordList RESULT =
            WordList.words("result, results, output, outputs, response, responses, error");
    public static final WordList TOOL = WordList.words("tool, call, function, execution, search");
    public static final WordList SOURCE = WordList.words(
            "citation, citations, annotation, annotations, grounding, reference, source, sources, document, documents, "
                    + "logprobs");
    public static final WordList MEDIA = WordList.words("image, audio, video, blob, file, uri, url");
    public static final WordList INCIDENTAL = WordList.words(
            "id, ids, uuid, index, step, time, timestamp, created, duration, latency, signature, encrypted, usage, "
                    + "metadata");

    private TurnWords() {}
}
