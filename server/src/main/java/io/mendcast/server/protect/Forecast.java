package io.mendcast.server.protect;

import io.mendcast.codec.LinkQuality;
import io.mendcast.proto.repair.PacketGuard;
import io.mendcast.proto.rtp.RtpPacket;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Predicts what a plan costs in dB: the rate that it takes from the video, and the damage that is
 * still there when pictures are shown. The second comes from a short, seeded simulation of the
 * link.
 */
final class Forecast {
  /** PSNR falls by about so much when the video's rate falls by a factor of e. */
  private static final double RATE_DB = 4.3;

  /** A picture that is wholly lost has about so many times the squared error of one that is not. */
  private static final double LOSS_ERROR = 4.5;

  /** What a slice's header and its broken predictions cost. */
  private static final int SLICE_COST_BYTES = 12;

  /**
   * For how many pictures a loss shows if it is never made good: with, and without, a key picture
   * on request.
   */
  private static final int LASTING_FRAMES = 15;

  private static final int ONE_WAY_LASTING_FRAMES = 120;
  private static final int PACKETS = 24_000;

  private final Situation situation;
  private final Plan plan;
  private final double packetsPerFrame;
  private final double videoShare;

  /** The share of packets that flipped bits ruin. */
  private final double ruined;

  Forecast(Situation situation, Plan plan) {
    this.situation = situation;
    this.plan = plan;
    LinkQuality link = situation.link();
    int packetBytes = plan.packetBytes(plan.sliceBytes());
    ruined =
        PacketGuard.failureRate(packetBytes, plan.strength(packetBytes, link), link.bitErrorRate());
    double missing = Math.min(0.6, 1 - (1 - link.loss()) * (1 - ruined));
    double budget = situation.frameBytes() * (situation.resends() ? 1 - missing : 1);
    // A picture's last slice is half full on average, but has whole headers.
    double full = plan.guardedBytes(plan.sliceBytes(), link) + RtpPacket.IP_UDP_BYTES;
    double empty = plan.guardedBytes(0, link) + RtpPacket.IP_UDP_BYTES;
    double slices = Math.max(0.01, (budget - empty / 2) / full);
    packetsPerFrame = Math.max(1, slices + 0.5);
    videoShare = slices * plan.sliceBytes() / situation.frameBytes();
  }

  double videoShare() {
    return videoShare;
  }

  double costDb() {
    double useful =
        Math.max(0.01, videoShare - packetsPerFrame * SLICE_COST_BYTES / situation.frameBytes());
    return -RATE_DB * Math.log(useful) + (situation.link().loss() + ruined < 1e-6 ? 0 : damageDb());
  }

  /** Times are in frame periods. */
  private double damageDb() {
    SplittableRandom random = new SplittableRandom(1);
    LinkQuality link = situation.link();
    double afterLoss = link.burst() <= 1 / (1 - link.loss()) ? link.loss() : 1 - 1 / link.burst();
    double afterArrival = link.loss() * (1 - afterLoss) / (1 - link.loss());
    double[] missing = new double[(int) (PACKETS / packetsPerFrame) + 1];
    List<Loss> open = new ArrayList<>();
    double repairHeld = 0;
    boolean bad = false;
    for (int packet = 0; packet < PACKETS; packet++) {
      int frame = (int) (packet / packetsPerFrame);
      double now = frame + 0.6 * (packet / packetsPerFrame - frame);
      bad = random.nextDouble() < (bad ? afterLoss : afterArrival);
      if (random.nextDouble() < ruined || bad) {
        open.add(new Loss(frame, resendDelay(packet)));
      } else if (!open.isEmpty()) {
        repairHeld = settle(open, repairHeld + plan.repair(), now, missing);
      }
    }
    double sum = 0;
    for (double packets : missing) {
      sum += packets == 0 ? 0 : 10 * Math.log10(1 + LOSS_ERROR * packets / packetsPerFrame);
    }
    return sum / missing.length;
  }

  private static final class Loss {
    final int frame;
    final double resendDelay;
    double resentAt = Double.NaN;

    Loss(int frame, double resendDelay) {
      this.frame = frame;
      this.resendDelay = resendDelay;
    }
  }

  /** A resend that is lost takes another round trip; requests are repeated sooner. */
  private double resendDelay(int packet) {
    SplittableRandom random = new SplittableRandom(packet);
    double loss = Math.min(0.9, situation.link().loss() + ruined);
    double delay = situation.roundTripFrames();
    while (random.nextDouble() < loss) {
      delay += 0.35;
    }
    while (random.nextDouble() < loss) {
      delay += situation.roundTripFrames() + 0.35;
    }
    return delay;
  }

  /**
   * A packet has arrived. Repair solves for all open losses at once, or for none. Returns the
   * repair left over.
   */
  private double settle(List<Loss> open, double repairHeld, double now, double[] missing) {
    for (Iterator<Loss> losses = open.iterator(); losses.hasNext(); ) {
      Loss loss = losses.next();
      loss.resentAt = Double.isNaN(loss.resentAt) ? now + loss.resendDelay : loss.resentAt;
      boolean tooOld = now - loss.frame > situation.horizonFrames();
      if (loss.resentAt <= now || tooOld) {
        count(
            loss,
            tooOld
                ? now + (situation.resends() ? LASTING_FRAMES : ONE_WAY_LASTING_FRAMES)
                : loss.resentAt,
            missing);
        losses.remove();
        // The equations that involve a packet go with it when it is given up.
        repairHeld = tooOld ? Math.max(0, repairHeld - 1) : repairHeld;
      }
    }
    if (repairHeld + 1e-9 < open.size()) {
      return repairHeld;
    }
    open.forEach(loss -> count(loss, now, missing));
    open.clear();
    return 0;
  }

  private void count(Loss loss, double mendedAt, double[] missing) {
    for (int frame = loss.frame;
        frame < missing.length && frame + situation.latencyFrames() <= mendedAt;
        frame++) {
      missing[frame]++;
    }
  }
}
