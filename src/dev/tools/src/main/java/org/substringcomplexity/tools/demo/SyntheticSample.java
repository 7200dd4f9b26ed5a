package org.substringcomplexity.tools.demo;

import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.substringcomplexity.installer.support.JsonText;
import org.substringcomplexity.tools.demo.BulkIndexer.Document;

/** Made-up documents of the kinds that users meet, over one day. The texts are the same on every run. */
final class SyntheticSample {
    private final Random random = new Random(1);
    private final Instant dayStart = Instant.now().minus(Duration.ofDays(1));
    private final Consumer<Document> consumer;

    /** Pairs of a language and a paragraph. */
    private final List<String[]> prose = JsonText.resource(SyntheticSample.class, "prose.txt")
            .lines()
            .map(line -> line.split("\t"))
            .toList();

    private final List<String> english = prose.stream()
            .filter(paragraph -> paragraph[0].equals("english"))
            .map(paragraph -> paragraph[1])
            .toList();

    SyntheticSample(Consumer<Document> consumer) {
        this.consumer = consumer;
    }

    void generate() {
        for (int i = 0; i < prose.size(); i++) {
            add("prose", prose.get(i)[0] + "-" + (i + 1), 0, 24, prose.get(i)[1]);
        }
        // Each reads as prose alone, but together they say the same few paragraphs again and again.
        addMany("reposts", "excerpt", 94, 0, 24, i -> excerpt());
        addMany("chatbot", "loop", 16, 13, 18, this::loop);
        addMany("chatbot", "sound-long-answer", 1, 0, 24, i -> soundLongAnswer());
        String counting = english.get(5) + lines(60, "", n -> "\n" + (n + 1) + ". Check the chain again.");
        addMany("chatbot", "counter-loop", 1, 13, 18, i -> counting);
        String interrupted = english.get(1) + " Let me think.".repeat(40) + english.get(3);
        addMany("chatbot", "mid-text-loop", 1, 13, 18, i -> interrupted);
        addMany("shop", "stuffed-page", 4, 0, 24, this::stuffedPage);
        addMany("logs", "retry-storm", 3, 4, 6, i -> logStorm(20 + 25 * i));
        addMany("logs", "stack-trace", 1, 4, 6, i -> stackTrace());
        addMany("uploads", "base64", 4, 0, 24, i -> Base64.getEncoder().encodeToString(bytes(240 << 2 * i)));
        addMany("uploads", "hex", 1, 0, 24, i -> HexFormat.of().formatHex(bytes(4000)));
        addMany("logs", "access-log", 2, 0, 24, i -> accessLog(40 << 3 * i));
        addMany("dna", "read", 4, 0, 24, i -> bases(300 << i));
        addMany("dna", "tandem-repeat", 1, 0, 24, i -> bases(120) + "CAG".repeat(160));
    }

    private void addMany(String source, String name, int count, int fromHour, int toHour, IntFunction<String> text) {
        for (int i = 0; i < count; i++) {
            add(source, name + "-" + (i + 1), fromHour, toHour, text.apply(i));
        }
    }

    private void add(String source, String name, int fromHour, int toHour, String text) {
        Instant time = dayStart.plusSeconds(random.nextInt(fromHour * 3600, toHour * 3600));
        consumer.accept(new Document(source, name, time, new TextNode(text)));
    }

    private String excerpt() {
        String all = String.join("\n", english);
        int length = (int) (130 * Math.pow(20, random.nextDouble()));
        int start = random.nextInt(all.length() - length);
        return all.substring(start, start + length);
    }

    /** Starts well, and then says one sentence again and again, as greedy decoding does. */
    private String loop(int number) {
        String[] sentences = prose.get(number % prose.size())[1].split("(?<=[.。])");
        int stuckAt = 1 + random.nextInt(2);
        return String.join("", List.of(sentences).subList(0, stuckAt))
                + sentences[stuckAt].repeat(7 + random.nextInt(18));
    }

    /** Quotes itself and ends in a table, as reasoning does, but never loops. */
    private String soundLongAnswer() {
        StringBuilder answer = new StringBuilder();
        for (String paragraph : english) {
            String claim = paragraph.substring(0, paragraph.indexOf('.') + 1);
            answer.append("The passage says: " + paragraph + "\nSo the point to check is this: " + claim + "\n\n");
        }
        for (int day = 1; day <= 20; day++) {
            answer.append("| day " + day + " | " + random.nextInt(900) + " birds | " + random.nextInt(90) + " mm |\n");
        }
        return answer.toString();
    }

    private static String lines(int count, String between, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining(between));
    }

    private String stuffedPage(int number) {
        String product = List.of("boots", "tents", "kettles", "lamps").get(number);
        return "Welcome to our shop. "
                + ("cheap " + product + " best " + product + " buy " + product + " online ").repeat(10 + 8 * number);
    }

    private static String logStorm(int lines) {
        String warning = " WARN pool: connection to orders-db refused, retrying";
        return lines(lines, "\n", i -> "04:1" + i / 50 + ":" + (10 + i % 50) + warning);
    }

    private static String stackTrace() {
        return "java.lang.StackOverflowError\n"
                + "\tat shop.Category.path(Category.java:41)\n\tat shop.Category.parentPath(Category.java:57)\n"
                        .repeat(30);
    }

    /** Has lines of one shape with changing values, so it is compressible and does not loop. */
    private String accessLog(int lines) {
        List<String> paths = List.of("cart", "search", "items", "login", "orders", "help");
        IntFunction<String> line = i -> "10.0." + random.nextInt(4) + "." + random.nextInt(250) + " GET /"
                + paths.get(random.nextInt(paths.size())) + " HTTP/1.1 200 " + random.nextInt(9000);
        return lines(lines, "\n", line);
    }

    private byte[] bytes(int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return bytes;
    }

    private String bases(int length) {
        return random.ints(length, 0, 4)
                .mapToObj(i -> "ACGT".substring(i, i + 1))
                .collect(Collectors.joining());
    }
}
