package org.substringcomplexity.server.aggregation;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.InputStreamDataInput;
import org.apache.lucene.store.OutputStreamDataOutput;
import org.substringcomplexity.internal.NamedOption;
import org.substringcomplexity.sketch.SketchSettings;

/** The start of every request and result between nodes. Lucene's variable-length numbers are also the servers'. */
public final class Wire {
    /** Raise it for any change to the layout, the hash or the sampled lengths. */
    public static final byte VERSION = 1;

    private Wire() {}

    public static SketchSettings readSettings(InputStream input) throws IOException {
        DataInput in = new InputStreamDataInput(input);
        byte version = in.readByte();
        if (version != VERSION) {
            throw new IllegalArgumentException(
                    "another node sent version [" + version + "] of the [" + SketchRequest.NAME
                            + "] aggregation, but this node reads version [" + VERSION
                            + "]; install the same version of the plugin on every node");
        }
        return SketchSettings.of(in.readString(), in.readVInt(), in.readVInt());
    }

    public static void write(SketchSettings settings, OutputStream output) throws IOException {
        DataOutput out = new OutputStreamDataOutput(output);
        out.writeByte(VERSION);
        out.writeString(NamedOption.key(settings.unit()));
        out.writeVInt(settings.precision());
        out.writeVInt(settings.maxK());
    }
}
