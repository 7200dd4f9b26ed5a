package org.substringcomplexity.server.ingest;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.reader.Chat;
import org.substringcomplexity.reader.EmbeddedJson;
import org.substringcomplexity.reader.FieldPath;
import org.substringcomplexity.reader.FieldValues;

/**
 * A field of a document in a pipeline: in its source, or with the prefix {@code _ingest.} in the pipeline's own data.
 *
 * @param name as the user wrote it
 */
record IngestField(String name, boolean ofPipeline, FieldPath path) {
    private static final String INGEST_PREFIX = "_ingest.";
    private static final String SOURCE_PREFIX = "_source.";

    static IngestField named(String name) {
        boolean ofPipeline = name.startsWith(INGEST_PREFIX);
        boolean prefixed = ofPipeline || name.startsWith(SOURCE_PREFIX);
        return new IngestField(
                name, ofPipeline, new FieldPath(prefixed ? name.substring(name.indexOf('.') + 1) : name));
    }

    FieldValues read(PipelineDocument document, @Nullable Chat chat, EmbeddedJson json, String subject) {
        return new FieldValues(
                ofPipeline ? document.pipelineData() : document.sourceAndMetadata(), path, chat, json, subject);
    }

    /** Replaces the field, however the document spells it. */
    void write(PipelineDocument document, Object value) {
        document.setter().accept(name, value);
        path.removeOtherSpellings(rootIn(document), value);
    }

    void remove(PipelineDocument document) {
        path.removeOtherSpellings(rootIn(document), this);
    }

    boolean isOpen(PipelineDocument document, boolean forObject) {
        return path.isOpenIn(rootIn(document), forObject);
    }

    private Map<String, Object> rootIn(PipelineDocument document) {
        return ofPipeline ? document.pipelineData() : document.source();
    }

    IngestField child(String below) {
        return named(name + "." + below);
    }

    /** Returns whether it is a part of another field, and not the whole. */
    boolean isInside(IngestField other) {
        return ofPipeline == other.ofPipeline && path.path().startsWith(other.path.path() + ".");
    }

    boolean overlaps(IngestField other) {
        return ofPipeline == other.ofPipeline && path.overlaps(other.path);
    }

    boolean isSameAs(IngestField other) {
        return ofPipeline == other.ofPipeline && path.equals(other.path);
    }
}
