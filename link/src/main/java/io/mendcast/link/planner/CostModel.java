package io.mendcast.link.planner;

import io.mendcast.link.ecc.PacketEcc;
import io.mendcast.proto.rtp.RtpPacket;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Predicts what a plan costs in dB: the rate that it takes from the video, and the damage that is
 * still there when pictures are shown. The second comes from a short, seeded simulation of the
 * link.
 */
final class CostModel {
  /** PSNR falls by about so much when the video's rate falls by a factor of e. */
  private static final double RATE_DB = 6;

  /** A packet's share of the slice header, and of the predictions that a slice breaks. */
  private static final int SLICE_COST_BYTES = 2;

  /**
   * For how many pictures a loss shows if it is never made good: with, and without, a keyframe on
   * request.
   */
  private static final int LASTING_FRAMES = 15;

  private static final int ONE_WAY_LASTING_FRAMES = 45;

  /** How much more loss there may be than the user expects, and how likely that is. */
  private static final double WRONG_GUESS_LOSS = 0.07;

  private static final double WRONG_GUESS_CHANCE = 0.1;

  private static final int PACKETS = 24_000;

  /**
   * Two for each packet. All plans meet the same luck, so that chance does not choose among them.
   */
  private static final double[] DRAWS = draws();

  private final PlannerInput input;
  private final ProtectionPlan plan;
  private final double packetsPerFrame;
  private final double mediaShare;

  /** The share of packets that flipped bits ruin. */
  private final double uncorrectable;

  CostModel(PlannerInput input, ProtectionPlan plan) {
    this.input = input;
    this.plan = plan;
    LinkConditions link = input.link();
    int packetBytes = plan.bytesBeforeEcc(plan.payloadBytes());
    uncorrectable =
        PacketEcc.failureRate(
            packetBytes, plan.eccStrength(packetBytes, link), link.bitErrorRate());
    double missing = Math.min(0.6, 1 - (1 - link.loss()) * (1 - uncorrectable));
    double budget = input.frameBytes() * (input.usesRtx() ? 1 - missing : 1);
    // A picture's last slice is half full on average, but has whole headers.
    double full = plan.datagramBytes(plan.payloadBytes(), link) + RtpPacket.IP_UDP_BYTES;
    double empty = plan.datagramBytes(0, link) + RtpPacket.IP_UDP_BYTES;
    double slices = Math.max(0.01, (budget - empty / 2) / full);
    packetsPerFrame = Math.max(1, slices + 0.5);
    mediaShare = slices * plan.payloadBytes() / input.frameBytes();
  }

  private static double[] draws() {
    SplittableRandom random = new SplittableRandom(1);
    double[] draws = new double[2 * PACKETS];
    Arrays.setAll(draws, unused -> random.nextDouble());
    return draws;
  }

  double mediaShare() {
    return mediaShare;
  }

  double costDb() {
    double useful =
        Math.max(0.01, mediaShare - packetsPerFrame * SLICE_COST_BYTES / input.frameBytes());
    return -RATE_DB * Math.log(useful)
        + (input.link().loss() + uncorrectable < 1e-6 ? 0 : damageDb(input.link()))
        + wrongGuessDb();
  }

  /** A plan that only just holds on the expected link falls apart on a worse one. */
  private double wrongGuessDb() {
    LinkConditions link = input.link();
    return input.guessed() && link.loss() > 0
        ? WRONG_GUESS_CHANCE
            * damageDb(
                new LinkConditions(
                    Math.min(0.9, link.loss() + WRONG_GUESS_LOSS),
                    link.burst(),
                    link.bitErrorRate()))
        : 0;
  }

  /** Times are in frame periods. */
  private double damageDb(LinkConditions link) {
    double afterLoss = link.lossAfter(true);
    double afterArrival = link.lossAfter(false);
    double[] missing = new double[(int) (PACKETS / packetsPerFrame) + 1];
    OpenLosses open = new OpenLosses(missing);
    boolean bad = false;
    for (int packet = 0; packet < PACKETS; packet++) {
      bad = DRAWS[2 * packet] < (bad ? afterLoss : afterArrival);
      if (DRAWS[2 * packet + 1] < uncorrectable || bad) {
        open.add(
            (int) (packet / packetsPerFrame),
            input.usesRtx() ? rtxDelay(packet) : Double.POSITIVE_INFINITY);
      } else if (open.count > 0) {
        int frame = (int) (packet / packetsPerFrame);
        open.settle(frame + 0.6 * (packet / packetsPerFrame - frame));
      }
    }
    double sum = 0;
    for (double packets : missing) {
      sum += packets == 0 ? 0 : 10 * Math.log10(1 + input.lossError() * packets / packetsPerFrame);
    }
    return sum / missing.length;
  }

  /** A retransmission that is lost takes another round trip; requests are repeated sooner. */
  private double rtxDelay(int packet) {
    SplittableRandom random = new SplittableRandom(packet);
    double loss = Math.min(0.9, input.link().loss() + uncorrectable);
    double delay = input.roundTripFrames();
    while (random.nextDouble() < loss) {
      delay += 0.35;
    }
    while (random.nextDouble() < loss) {
      delay += input.roundTripFrames() + 0.35;
    }
    return delay;
  }

  /** The packets that are lost and not yet made good. It adds up how long each was missing. */
  private final class OpenLosses {
    private final double[] missing;
    private int[] frames = new int[16];

    /** Until the next packet shows the loss, a retransmission's delay; then, its arrival. */
    private double[] rtxTimes = new double[16];

    private int count;
    private int noticed;
    private double fecHeld;

    OpenLosses(double[] missing) {
      this.missing = missing;
    }

    void add(int frame, double rtxDelay) {
      if (count == frames.length) {
        frames = Arrays.copyOf(frames, 2 * count);
        rtxTimes = Arrays.copyOf(rtxTimes, 2 * count);
      }
      frames[count] = frame;
      rtxTimes[count++] = rtxDelay;
    }

    /** A packet has arrived. Repair solves for all open losses at once, or for none. */
    void settle(double now) {
      fecHeld += plan.fecRatio();
      int kept = 0;
      for (int i = 0; i < count; i++) {
        double rtxArrival = i < noticed ? rtxTimes[i] : now + rtxTimes[i];
        if (now - frames[i] > input.horizonFrames()) {
          close(frames[i], now + (input.usesRtx() ? LASTING_FRAMES : ONE_WAY_LASTING_FRAMES));
          // The equations that involve a packet go with it when it is given up.
          fecHeld = Math.max(0, fecHeld - 1);
        } else if (rtxArrival <= now) {
          close(frames[i], rtxArrival);
        } else {
          frames[kept] = frames[i];
          rtxTimes[kept++] = rtxArrival;
        }
      }
      if (fecHeld + 1e-9 >= kept) {
        while (kept > 0) {
          close(frames[--kept], now);
        }
        fecHeld = 0;
      }
      count = kept;
      noticed = kept;
    }

    private void close(int lostFrame, double arrivedAt) {
      for (int frame = lostFrame;
          frame < missing.length && frame + input.latencyFrames() <= arrivedAt;
          frame++) {
        missing[frame]++;
      }
    }
  }
}
