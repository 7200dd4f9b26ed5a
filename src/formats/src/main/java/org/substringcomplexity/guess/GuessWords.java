package org.substringcomplexity.guess;

import org.substringcomplexity.reader.WordList;

/** The names by which the command guesses at texts. No stored value depends on them. */
public final class GuessWords {
    public static final WordList MAIN_TEXT = WordList.names("text, message, content");
    public static final WordList CHAT = WordList.names("messages, conversations, contents");
    public static final WordList ANSWER = WordList.words("output, response, answer, completion, chosen");
    public static final WordList SEGMENTS = WordList.names("segments");
    public static final WordList TIME = WordList.words("start, end, begin, time*, offset, offsets");
    public static final WordList SPEAKER = WordList.words("speaker");
    public static final WordList NOT_OUTPUT = WordList.words(
            "prompt, prompts, instruction, instructions, input, inputs, question, questions, problem, query, system, "
                    + "context, request, params, tools, observation, observations, truth, canonical, metadata, meta, "
                    + "doc, arguments, target, reference, expected, logprobs");
    public static final WordList TEST = WordList.names("test");
    public static final WordList REJECTED = WordList.words("rejected");
    public static final WordList MODEL = WordList.words("*gpt, *bot");
    public static final WordList OTHERS = WordList.words("user, human, system, tool");
    public static final WordList ID = WordList.words("id");

    private GuessWords() {}
}
