package org.substringcomplexity.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.parquet.ParquetRecords;
import org.substringcomplexity.formats.records.RecordReader;
import org.substringcomplexity.formats.records.SizeLimit;
import org.substringcomplexity.formats.records.TextSelector;
import org.substringcomplexity.formats.stream.Archive;
import org.substringcomplexity.formats.stream.Lookahead;
import org.substringcomplexity.formats.stream.TextDecoder;
import org.substringcomplexity.formats.stream.Utf8Stream;
import org.substringcomplexity.formats.text.FastaRecords;
import org.substringcomplexity.formats.text.FastqRecords;
import org.substringcomplexity.formats.text.JsonRecords;
import org.substringcomplexity.formats.text.Lines;
import org.substringcomplexity.formats.text.Subtitles;
import org.substringcomplexity.formats.text.TableRecords;
import org.substringcomplexity.formats.text.WholeFile;

/**
 * The one way to read records, for the command line, the demo and the evaluation.
 *
 * @param format null to tell it from each file's name and content
 * @param encoding of files without a byte-order mark, or null for UTF-8
 * @param under the key of the records in a JSON file that is one object, or null
 * @param quotes whether the cells of a table may be quoted, or null to tell from its rows
 * @param wholeRecords whether more is needed than the text and the id. If not, Parquet's other columns are not read.
 */
public record RecordFiles(
        @Nullable Format format,
        TextSelector selector,
        @Nullable Charset encoding,
        SizeLimit limit,
        @Nullable String under,
        @Nullable Boolean quotes,
        boolean wholeRecords) {
    private static final int LINES_TO_TELL = 3;

    /**
     * A file whose format is known. Its records have not been read yet.
     *
     * @param marked whether it starts with UTF-8's byte-order mark
     * @param recoded whether it is in another encoding, though its records are in UTF-8
     */
    public record Opened(Format format, RecordReader records, boolean marked, boolean recoded, boolean empty) {}

    /**
     * @param content as {@link Archive#unpack} gives it
     * @param file where the same bytes lie, if anywhere, since Parquet is read from its end
     */
    public Opened open(String name, Lookahead content, @Nullable Path file) throws IOException {
        if (format == Format.PARQUET || format == null && Format.isParquet(content)) {
            RecordReader rows = ParquetRecords.open(content, file, wholeRecords ? null : selector, limit);
            return new Opened(Format.PARQUET, rows, false, false, false);
        }
        if (format == null) {
            refuseArrow(content);
        }
        boolean marked = content.startsWith("efbbbf");
        Lookahead text = inUtf8(content);
        boolean empty = text.peek(0) < 0;
        Format chosen = format != null ? format : under != null ? Format.JSON : recognize(name, text);
        Lines lines = new Lines(text, limit);
        RecordReader records =
                switch (chosen) {
                    case JSONL -> JsonRecords.ofLines(lines);
                    case JSON -> JsonRecords.ofArray(text, under, limit);
                    case CSV -> TableRecords.open(lines, ",;\t|", quotes, selector);
                    case TSV -> TableRecords.open(lines, "\t,;|", quotes, selector);
                    case FASTA -> new FastaRecords(lines);
                    case FASTQ -> new FastqRecords(lines);
                    case SUBTITLES -> new WholeFile(lines, Subtitles::fields);
                    case TEXT -> new WholeFile(lines, WholeFile.PLAIN);
                    case LINES -> lines.asRecords();
                    case PARQUET -> throw new IOException("is not a Parquet file, in spite of its name");
                };
        return new Opened(chosen, records, marked, text != content, empty);
    }

    /** Arrow's files start with its name. Its streams, which Hugging Face saves, start with a mark and a length. */
    private static void refuseArrow(Lookahead content) throws IOException {
        boolean file = content.startsWith("4152524f57310000");
        if (file || content.startsWith("ffffffff??????00")) {
            throw new IOException("is an Arrow " + (file ? "file" : "stream")
                    + ", which is not read; convert it to Parquet with: python3 -c 'import sys, pyarrow.parquet;"
                    + " pyarrow.parquet.write_table(pyarrow.ipc." + (file ? "open_file" : "open_stream")
                    + "(sys.argv[1]).read_all(), sys.argv[2])' FILE NEW.parquet");
        }
    }

    private Format recognize(String name, Lookahead text) throws IOException {
        Format found = Format.of(name, firstLines(text), selector);
        if (found != Format.LINES || text.peek(0) < 0) {
            return found;
        }
        String structure = Structure.of(new String(text.seen(), UTF_8).replace("\uFEFF", ""));
        if (structure != null) {
            throw new IOException("seems to be " + structure
                    + ", and not plain lines; name its format with --format, which may be lines, or convert it");
        }
        if (!selector.isDefault()) {
            throw new IOException("seems to be plain lines, which have no fields; name its format with --format");
        }
        return found;
    }

    /** Returns a file's text. UTF-8 is passed on as it is, so that one bad byte spoils only its own record. */
    public Lookahead inUtf8(Lookahead content) throws IOException {
        if (content.startsWith("efbbbf")) {
            content.skipNBytes(3);
            return content;
        }
        boolean wide =
                content.startsWith("fffe") || content.startsWith("feff") || TextDecoder.looksWide(content.seen());
        boolean other = encoding != null && !encoding.equals(UTF_8);
        return wide || other ? new Lookahead(new Utf8Stream(new TextDecoder(content, encoding))) : content;
    }

    /** Waits for no more than it needs, so that a slow pipe's first record is not held up. */
    private static String firstLines(Lookahead text) throws IOException {
        ByteArrayOutputStream start = new ByteArrayOutputStream();
        int lines = 0;
        int previous = '\n';
        for (int next = text.peek(0); next >= 0; next = text.peek(start.size())) {
            start.write(next);
            lines += next == '\n' && previous != '\n' ? 1 : 0;
            if (lines == LINES_TO_TELL || next == '\n' && previous == '}') {
                break;
            }
            previous = next == '\r' ? previous : next;
        }
        return start.toString(UTF_8);
    }
}
