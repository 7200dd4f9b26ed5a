package org.substringcomplexity.tools.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.substringcomplexity.formats.Folders;
import org.substringcomplexity.formats.error.BadUsage;
import org.substringcomplexity.formats.records.TextSelector;
import org.substringcomplexity.installer.support.JsonText;
import org.substringcomplexity.installer.support.ToolException;
import org.substringcomplexity.terminal.Terminal;
import org.substringcomplexity.tools.demo.BulkIndexer.Document;
import org.substringcomplexity.tools.support.UserFiles;

/**
 * Turns a user's files into documents: one for each record, and one for each file that holds no records.
 *
 * @param sourceField the key of a record's group; one without it is grouped by its file
 */
record FileDocuments(UserFiles files, String sourceField, Consumer<Document> consumer) {
    /** Names the folders below a path that will be skipped, and refuses the table of a data lake. */
    static void check(Path path, Consumer<String> notes) {
        try {
            if (Files.isDirectory(path)) {
                Folders.filesBelow(path, Folders::isFileOrFolder, notes);
            }
        } catch (BadUsage table) {
            throw new ToolException(String.valueOf(table.getMessage()));
        } catch (IOException unreadable) {
            // Its turn for a message comes when it is read.
        }
    }

    void read(Path path) {
        if (!Files.isDirectory(path)) {
            readFile(path);
            return;
        }
        try {
            Folders.filesBelow(path, Folders::isFileOrFolder, toldByCheck -> {}).forEach(this::readFile);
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
        files.readRecords(file, (fields, values, line) -> {
            String source = Objects.requireNonNullElse(TextSelector.valueAt(fields, sourceField), name);
            JsonNode message = JsonText.MAPPER.valueToTree(values.size() == 1 ? values.get(0) : values);
            consumer.accept(new Document(source, name + ":" + line, timeOf(fields, modified), message));
        });
    }

    private static Instant timeOf(Map<String, Object> fields, Instant otherwise) {
        try {
            return fields.get("@timestamp") instanceof String time ? Instant.parse(time) : otherwise;
        } catch (DateTimeParseException e) {
            return otherwise;
        }
    }
}
