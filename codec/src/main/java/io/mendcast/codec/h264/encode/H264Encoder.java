package io.mendcast.codec.h264.encode;

import io.mendcast.codec.CodedPart;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Preset;
import io.mendcast.codec.Profile;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.h264.header.Geometry;
import io.mendcast.codec.h264.header.Level;
import io.mendcast.codec.h264.header.PictureId;
import io.mendcast.codec.h264.header.Pps;
import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.header.Sps;
import io.mendcast.codec.h264.header.Vui;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.h264.recon.Deblocker;
import io.mendcast.codec.h264.recon.Reconstructor;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.rate.Activity;
import io.mendcast.codec.rate.RateControl;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Encodes IDR and P pictures, each a reference, with no delay. */
public final class H264Encoder implements VideoEncoder {

  private final EncoderSettings settings;

  private Sps sps;
  private Pps pps;
  private Preset preset;
  private final RateControl rate;
  private final Workers workers;
  private final Macroblocks mbs;
  private final Deblocker deblocker;
  private final Frame source;
  private final int[] hints;
  private final BitSet sliceStarts = new BitSet();

  /** The last picture first, then the references that it had. */
  private final List<Frame> frames = new ArrayList<>();

  private final SceneCuts cuts = new SceneCuts();
  private final LossMeter lossMeter = new LossMeter();
  private OptionalDouble lossError = OptionalDouble.empty();
  private Runnable betweenRows = () -> {};
  private Effort effort;
  private @Nullable SliceEditor editor;
  private @Nullable PictureTask lastTask;
  private @Nullable Macroblocks redundantMbs;
  private int sliceBytes;
  private int refreshPeriod;
  private long pictureIndex;
  private int sinceKey;
  private int keyPictures;
  private boolean keyRequested = true;

  /** {@code redundantSlices} must be set for {@link #encodeRedundant} to be used. */
  public H264Encoder(VideoFormat format, EncoderSettings settings, boolean redundantSlices) {
    Geometry geometry = Geometry.of(format.width(), format.height());
    this.settings = settings;
    sliceBytes = settings.sliceBytes();
    boolean high = settings.profile() == Profile.HIGH;
    preset = settings.preset();
    effort = Effort.of(preset, geometry.mbs(), high);

    double framesPerSecond = format.frameRate().perSecond();
    long bitrate =
        settings.bitrate() > 0
            ? settings.bitrate()
            : (long) (geometry.mbs() * framesPerSecond * worstBitsPerMb(settings.qp()));
    Level level =
        Level.lowestFor(
            geometry.widthInMbs(),
            geometry.heightInMbs(),
            framesPerSecond,
            effort.references(),
            bitrate);
    sps =
        Sps.plain(
            0,
            high,
            geometry,
            new Vui(format.frameRate(), 0, format.display()),
            level,
            effort.references(),
            !redundantSlices);
    pps = Pps.plain(sps, settings.constrainedIntra(), redundantSlices);
    rate = RateControl.of(settings, format.frameRate());
    workers = new Workers(settings.threads());
    mbs = new Macroblocks(geometry.widthInMbs(), geometry.heightInMbs());
    deblocker = new Deblocker(mbs);
    source = new Frame(geometry.widthInMbs(), geometry.heightInMbs());
    hints = new int[geometry.mbs()];
  }

  /** At a fixed QP the rate is not known when the level is written; very busy video takes this. */
  private static double worstBitsPerMb(int qp) {
    return Math.min(3200, 640 * Math.pow(2, (26 - qp) / 9.0));
  }

  @Override
  public List<byte[]> headers() {
    return List.of(sps.toUnit(), pps.toUnit());
  }

  @Override
  public List<CodedPart> encode(Picture picture) {
    if (!picture.hasSize(sps.geometry().width(), sps.geometry().height())) {
      throw new IllegalArgumentException(
          "the picture size changed to " + picture.width() + "x" + picture.height());
    }
    source.load(picture);
    betweenRows.run();
    prepareFrames();
    boolean cut = pictureIndex > 0 && cuts.isCut(source.luma, frames.get(1).luma);

    if (cut || keyRequested || sinceKey == settings.gop()) {
      keyRequested = false;
      sinceKey = 0;
      keyPictures++;
    }
    List<CodedSlice> slices = encodeWithinRate();
    boolean key = sinceKey == 0;
    betweenRows.run();
    deblocker.filter(frames.get(0), slices.stream().map(CodedSlice::slice).toList());
    lossError =
        pictureIndex == 0
            ? OptionalDouble.empty()
            : OptionalDouble.of(
                lossMeter.measure(source.luma, frames.get(0).luma, frames.get(1).luma, hints));
    for (int mb = 0; mb < hints.length; mb++) {
      hints[mb] = MbType.isIntra(mbs.type(mb)) ? hints[mb] : mbs.motion.vector(mb, 5);
    }

    sliceStarts.clear();
    slices.forEach(coded -> sliceStarts.set(coded.slice().firstMb()));
    sinceKey++;
    return List.of(
        new CodedPart(
            pictureIndex++,
            key,
            true,
            slices.stream().map(CodedSlice::unit).toList(),
            slices.get(0).slice().header().qp(),
            0));
  }

  /** Makes the last picture ready to predict from, and puts a frame for the next in front of it. */
  private void prepareFrames() {
    if (!frames.isEmpty()) {
      Frame last = frames.get(0);
      last.extendBorders();
      workers.divide(
          HalfSamples.rows(last.luma),
          (first, end) -> {
            HalfSamples.compute(last.luma, first, end);
            return end;
          });
    }
    frames.add(
        0,
        frames.size() > sps.maxReferences()
            ? frames.remove(frames.size() - 1)
            : new Frame(mbs.widthInMbs, mbs.heightInMbs, HalfSamples.LAYERS));
  }

  private List<CodedSlice> encodeWithinRate() {
    int plannedQp = sinceKey == 0 ? rate.planKey(Activity.of(source)) : rate.planPredicted();
    int usable = Math.min(sinceKey, Math.min(effort.references(), sps.maxReferences()));
    List<Frame> references = List.copyOf(frames.subList(1, 1 + usable));
    PictureId id =
        new PictureId(
            sinceKey % (1 << sps.frameNumBits()), true, sinceKey == 0 ? keyPictures % 2 : -1, 0, 0);
    int offset = cascadeOffset();
    for (int qp = plannedQp; ; ) {
      int pressure = Math.max(0, qp + offset);
      SliceHeader header =
          SliceHeader.plain(sps, pps, id, 0, references.size(), Math.min(51, pressure));
      PictureTask task =
          new PictureTask(
              header,
              source,
              frames.get(0),
              references,
              hints,
              this::isRefreshed,
              pressure,
              sliceBytes,
              effort);
      List<CodedSlice> slices = encodeBands(mbs, task, settings.sliceRows(), mb -> true);
      long bits = bitsOf(slices);

      int reviewed = rate.review(qp, bits);
      if (reviewed == qp) {
        List<CodedSlice> edited = edit(slices, task);
        rate.commit(qp, bitsOf(edited));
        lastTask = task;
        return edited;
      }
      qp = reviewed;
    }
  }

  /**
   * Every other picture is coded finer and the one between coarser, since each inherits from the
   * last. A fixed QP is kept to, and Baseline is left as the papers' schemes expect it.
   */
  private int cascadeOffset() {
    return sps.isBaseline() || settings.bitrate() == 0 || sinceKey == 0
        ? 0
        : sinceKey % 2 == 0 ? -1 : 1;
  }

  private static long bitsOf(List<CodedSlice> slices) {
    return 8L * slices.stream().mapToInt(slice -> slice.unit().length).sum();
  }

  private List<CodedSlice> edit(List<CodedSlice> slices, PictureTask task) {
    if (editor == null) {
      return slices;
    }
    Reconstructor reconstructor = new Reconstructor(mbs);
    List<CodedSlice> edited = new ArrayList<>();
    for (CodedSlice slice : slices) {
      SliceDraft draft = new SliceDraft(mbs, task, slice, reconstructor);
      edited.add(new CodedSlice(slice.slice(), editor.edit(draft)));
      draft.finish();
    }
    return edited;
  }

  /** See {@link RateControl#limitKeyBonus}. */
  public void limitKeyBonus(int qp) {
    rate.limitKeyBonus(qp);
  }

  /** Intra prediction must be constrained. */
  public void setEditor(SliceEditor sliceEditor) {
    editor = sliceEditor;
  }

  private List<CodedSlice> encodeBands(
      Macroblocks model, PictureTask task, int sliceRows, IntPredicate mayStart) {
    int unitMbs = model.widthInMbs * Math.max(1, Math.min(sliceRows, model.heightInMbs));
    int sliceMbs = sliceRows > 0 ? unitMbs : model.count();
    return workers
        .divide(
            (model.count() + unitMbs - 1) / unitMbs,
            (first, end) ->
                new BandEncoder(model, task, mayStart, first == 0 ? betweenRows : () -> {})
                    .encode(first * unitMbs, Math.min(model.count(), end * unitMbs), sliceMbs))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /**
   * Codes the last picture again as redundant slices. They aim at its reconstruction, since that is
   * what later pictures predict from. None starts where a primary slice does, since players would
   * take that for a new picture. The caller charges the bytes that it sends.
   */
  public RedundantPicture encodeRedundant(int qpOffset, int sliceBytes) {
    PictureTask primary = Objects.requireNonNull(lastTask, "no picture has been coded");
    Macroblocks model =
        redundantMbs != null ? redundantMbs : new Macroblocks(mbs.widthInMbs, mbs.heightInMbs);
    redundantMbs = model;
    int pressure = primary.pressure() + qpOffset;
    SliceHeader header =
        SliceHeader.plain(
            sps,
            pps,
            primary.header().picture(),
            1,
            primary.references().size(),
            Math.min(51, pressure));
    // The source frame has been coded, so it is free to take the reconstruction.
    PictureTask task =
        new PictureTask(
            header,
            /* source= */ primary.target(),
            /* target= */ source,
            primary.references(),
            hints,
            mb -> false,
            pressure,
            sliceBytes,
            effort);
    return new RedundantPicture(
        model, encodeBands(model, task, 0, mb -> !sliceStarts.get(mb)), header.qp());
  }

  /** The last picture's reconstruction. It is valid until the next picture is coded. */
  public Frame reconstruction() {
    return frames.get(0);
  }

  /** The last picture as it was given, until a redundant one is coded. */
  public Frame source() {
    return source;
  }

  public boolean hasPrevious() {
    return pictureIndex > 1;
  }

  /** The reconstruction of the picture before the last. */
  public Frame previousReconstruction() {
    return frames.get(1);
  }

  /** A vector of the last picture's macroblock, or for an intra one the last that its place had. */
  public int likelyVector(int mb) {
    return hints[mb];
  }

  @Override
  public List<CodedPart> flush() {
    return List.of();
  }

  @Override
  public void chargeOverhead(int bytes) {
    rate.charge(8L * bytes);
  }

  @Override
  public void limitPicture(int bytes) {
    rate.limitPicture(8L * bytes);
  }

  @Override
  public OptionalDouble lossError() {
    return lossError;
  }

  @Override
  public void whileCoding(Runnable task) {
    betweenRows = task;
  }

  @Override
  public void setBitrate(long bitsPerSecond) {
    rate.setBitrate(bitsPerSecond);
  }

  @Override
  public void setEffort(Preset preset) {
    this.preset = preset;
    effort = Effort.of(preset, mbs.count(), !sps.isBaseline());
  }

  /**
   * The new parameter sets have another id, so that no slice is read by those of the other profile.
   */
  @Override
  public void allowHighProfile(boolean allowed) {
    if (settings.profile() == Profile.NEGOTIATED && allowed == sps.isBaseline()) {
      sps = sps.inProfile(allowed ? 1 : 0, allowed);
      pps = Pps.plain(sps, settings.constrainedIntra(), false);
      setEffort(preset);
      keyRequested = true;
    }
  }

  @Override
  public void limitSlices(int bytes) {
    sliceBytes = Math.min(bytes, settings.sliceBytes());
  }

  /** Codes each macroblock as intra once in so many pictures, from the top down. */
  public void setRefreshPeriod(int pictures) {
    refreshPeriod = pictures;
  }

  private boolean isRefreshed(int mb) {
    return refreshPeriod > 0 && (long) mb * refreshPeriod / mbs.count() == sinceKey % refreshPeriod;
  }

  @Override
  public void requestKeyPicture() {
    keyRequested = true;
  }

  @Override
  public void copyReconstruction(Picture into) {
    frames.get(0).store(into, 0, 0);
  }

  @Override
  public void close() {
    workers.close();
  }
}
