package io.mendcast.resilience;

import io.mendcast.codec.h264.AnnexB;
import io.mendcast.codec.h264.Nal;
import io.mendcast.codec.h264.decode.SliceParser;
import io.mendcast.codec.h264.slice.SliceWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns a file with reversibly embedded data back into the standard stream that it was made from.
 */
public final class Restorer {
  private final H264SchemeHooks hooks = new H264SchemeHooks();
  private final SliceParser parser = new SliceParser();
  private final List<byte[]> parameterSets = new ArrayList<>();
  private long slices;

  private Restorer() {}

  /**
   * Copies an Annex B stream, and returns how many slices it had. Standard streams pass unchanged.
   */
  public static long restore(InputStream in, OutputStream out) throws IOException {
    Restorer restorer = new Restorer();
    AnnexB units = new AnnexB(in);
    for (byte[] unit = units.next(); unit != null; unit = units.next()) {
      AnnexB.write(out, List.of(restorer.restore(unit)));
    }
    return restorer.slices;
  }

  private byte[] restore(byte[] unit) {
    if (Nal.isParameterSet(unit)) {
      parameterSets.removeIf(older -> Nal.type(older) == Nal.type(unit));
      parameterSets.add(unit);
      parser.parse(unit);
    } else if (StreamLabel.resembles(unit)) {
      hooks.screen(List.of(unit));
      return hooks.isStandard() ? unit : StreamLabel.of(SchemeSpec.NONE, parameterSets).toUnit();
    }
    slices += Nal.isSlice(unit) ? 1 : 0;
    return hooks.isStandard() || Nal.type(unit) != Nal.IDR_SLICE
        ? unit
        : parser
            .parse(unit)
            .filter(parsed -> parsed.slice().endMb() > parsed.slice().firstMb())
            .map(this::rewrite)
            .orElse(unit);
  }

  private byte[] rewrite(SliceParser.Parsed parsed) {
    hooks.restorePrimarySlice(parsed.mbs(), parsed.slice());
    return SliceWriter.write(parsed.mbs(), parsed.slice());
  }
}
