package org.substringcomplexity.elasticsearch.mapper;

import java.io.IOException;
import org.apache.lucene.index.IndexableField;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.index.mapper.DocumentParserContext;
import org.elasticsearch.index.mapper.MetadataFieldMapper;
import org.substringcomplexity.elasticsearch.compat.Compat;
import org.substringcomplexity.server.field.Admission;
import org.substringcomplexity.server.memory.MemoryGuard;

/** Runs the {@link Admission} at the end of each document's parsing. It is not part of the stored mapping. */
public final class AdmissionMapper extends MetadataFieldMapper {

    private final Admission admission;

    private AdmissionMapper(Settings indexSettings, MemoryGuard guard) {
        super(new AdmissionFieldType());
        admission = new Admission(indexSettings.keySet(), indexSettings::get, guard);
    }

    public static MetadataFieldMapper.TypeParser parser(MemoryGuard guard) {
        return new FixedTypeParser(context -> new AdmissionMapper(context.getSettings(), guard));
    }

    @Override
    public void postParse(DocumentParserContext context) throws IOException {
        for (Iterable<IndexableField> nested : context.nonRootDocuments()) {
            admit(nested, context);
        }
        admit(context.rootDoc(), context);
    }

    private void admit(Iterable<IndexableField> document, DocumentParserContext context) throws IOException {
        admission.admit(
                document, Compat.analyzersOf(context), (subject, cause) -> Refusals.of(context, subject, cause));
    }

    @Override
    protected String contentType() {
        return Admission.FIELD_NAME;
    }
}
