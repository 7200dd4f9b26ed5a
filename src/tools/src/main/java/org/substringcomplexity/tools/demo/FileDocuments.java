package org.substringcomplexity.tools.demo;

import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.substringcomplexity.input.Folders;
import org.substringcomplexity.input.Terminal;
import org.substringcomplexity.input.records.TextSelector;
import org.substringcomplexity.tools.support.JsonText;
import org.substringcomplexity.tools.support.UserFiles;

/**
 * Turns a user's files into documents: one for each record, and one for each file that holds no records.
 *
 * @param sourceField the key of a record's group; one without it is grouped by its file
 */
record FileDocuments(UserFiles files, String sourceField, Consumer<Document> consumer) {
    /** Reads a file, or a folder with all that is below it but hidden files and links to folders. */
    void read(Path path) {
        if (!Files.isDirectory(path)) {
            readFile(path);
            return;
        }
        try {
            Folders.filesBelow(path, Folders::isFileOrFolder).forEach(this::readFile);
        } catch (IOException e) {
            files.problems().accept(path + ": " + Terminal.reason(e));
        }
    }

    private void readFile(Path file) {
        String name = file.getFileName().toString();
        Instant modified = Instant.ofEpochMilli(file.toFile().lastModified());
        if (!files.holdsRecords(file)) {
            files.readText(file, text -> consumer.accept(new Document(name, name, modified, new TextNode(text))));
            return;
        }
        files.readRecords(
                file,
                (fields, values, line) -> consumer.accept(new Document(
                        Objects.requireNonNullElse(TextSelector.valueAt(fields, sourceField), name),
                        name + ":" + line,
                        timeOf(fields, modified),
                        JsonText.MAPPER.valueToTree(values.size() == 1 ? values.get(0) : values))));
    }

    private static Instant timeOf(Map<String, Object> fields, Instant otherwise) {
        try {
            return fields.get("@timestamp") instanceof String time ? Instant.parse(time) : otherwise;
        } catch (DateTimeParseException e) {
            return otherwise;
        }
    }
}
