package aca.mpi.internal;

import aca.common.RunException;
import aca.common.Transport;
import aca.mpi.internal.Line.Kind;
import aca.mpi.internal.Line.Note;
import aca.mpi.internal.Rendezvous.Admission;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;

/** One rank's side of a job: it joins, does its part or refuses to, and hears how all ended. */
public final class Member implements AutoCloseable {
  /** How long a rank waits for a word that is already on its way. */
  static final int GRACE_SECONDS = 3;

  private final Placement place;
  private final Rendezvous rendezvous;
  private final Line line;
  private final Secret secret;
  private final int timeout;
  private final Mpirun mpirun = new Mpirun();
  private final AtomicLong silentTicks = new AtomicLong();
  private final CompletableFuture<Note> agreed = new CompletableFuture<>();
  private final CompletableFuture<Note> peers = new CompletableFuture<>();
  private final CompletableFuture<MpjTransport> transport = new CompletableFuture<>();
  private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
  private final CompletableFuture<Boolean> hungUp = new CompletableFuture<>();

  private Member(Placement place, Rendezvous rendezvous, Admission admission, int timeout) {
    this.place = place;
    this.rendezvous = rendezvous;
    this.line = admission.line();
    this.secret = admission.secret();
    this.timeout = timeout;
  }

  /** Finds the job's coordinator, or becomes it. */
  public static Member join(Placement place, Map<String, String> environment) {
    Rendezvous rendezvous = new Rendezvous(place, environment);
    Member member;
    try {
      member = new Member(place, rendezvous, rendezvous.enter(), Placement.timeout(environment));
    } catch (RuntimeException e) {
      rendezvous.close();
      throw e;
    }
    member.line.say(Kind.HELLO, place.rank(), Integer.toString(place.size()));
    Daemons.start("listener", member::listen);
    Daemons.start("pulse", member::pulse);
    return member;
  }

  /**
   * Ends this process soon after the job fails, even if its work never calls the transport again.
   */
  public void haltOnFailure(Consumer<Outcome> report) {
    Daemons.start(
        "halt",
        () -> {
          Outcome end = outcome.join();
          if (end.status() != 0) {
            report.accept(end);
            Daemons.endsWithin(new CompletableFuture<>(), GRACE_SECONDS);
            rendezvous.withdraw();
            Runtime.getRuntime().halt(end.status());
          }
        });
  }

  /**
   * Does this rank's part, and waits for the others. Of all the job's processes, one gets the
   * message of a failure.
   *
   * @param input what all ranks must agree on, beside the version
   * @param explain turns what the work throws into a status and a line
   */
  public Outcome run(
      String version,
      String input,
      Consumer<Transport> work,
      Function<Throwable, Outcome> explain) {
    try {
      MpjDevice device = MpjDevice.load(MpjInstallation.find());
      line.say(Kind.READY, 0, version + "\n" + Secret.hash(input));
      unlessEnded(agreed);
      rendezvous.withdraw();
      MpjTransport connected = unlessEnded(Daemons.supply("connect", () -> connect(device)));
      transport.complete(connected);
      MpjStart.authenticate(connected, secret);
      line.say(Kind.RUNNING);
      if (!place.supervised()) {
        // A local rank's JVM has been told its share already.
        connected.shareCores(place);
      }
      work.accept(connected);
    } catch (RuntimeException | Error e) {
      // When one connection breaks MPJ closes them all, so the coordinator knows the cause better.
      if (transport.isDone() && transport.join().hasFailed()) {
        Daemons.endsWithin(outcome, GRACE_SECONDS);
      }
      return outcome.isDone() ? outcome.join() : refuse(explain.apply(e));
    }
    // Nobody leaves before all are done: MPJ would close the connections between the others.
    line.say(Kind.DONE);
    return outcome.join();
  }

  /** Tells the job that this rank cannot go on, and waits for the job's end. */
  public Outcome refuse(Outcome why) {
    line.say(Kind.FAILED, why);
    return outcome.join();
  }

  private MpjTransport connect(MpjDevice device) throws Exception {
    MpjStart.connect(
        device,
        place,
        line.staysOnNode() ? InetAddress.getByName(agreed.join().text()) : line.nearAddress(),
        ports -> {
          line.say(Kind.PORTS, 0, ports);
          return peers.join().text();
        });
    int onNode =
        place.rankOnNode() == Placement.UNKNOWN ? peers.join().number() : place.rankOnNode();
    return new MpjTransport(device, place.rank(), place.size(), onNode);
  }

  private <T> T unlessEnded(CompletableFuture<T> step) {
    Daemons.await(CompletableFuture.anyOf(step, outcome));
    if (outcome.isDone()) {
      throw new RunException("the job has ended");
    }
    return step.join();
  }

  private void listen() {
    try {
      while (true) {
        Note note = line.read();
        silentTicks.set(0);
        switch (note.kind()) {
          case AGREED -> agreed.complete(note);
          case PEERS -> peers.complete(note);
          case END ->
              end(
                  new Outcome(note.number(), note.text()),
                  !place.supervised() && place.rank() == 0);
          default -> {}
        }
      }
    } catch (IOException e) {
      loseCoordinator("died");
    }
  }

  private void pulse() {
    for (long ticks = 0; !outcome.isDone(); ticks++) {
      if (ticks % Daemons.TICKS_A_SECOND == 0) {
        line.say(Kind.PULSE);
        if (!place.supervised() && mpirun.isGone()) {
          line.say(Kind.FAILED, Outcome.failure("mpirun died"));
        }
      }
      // A little later than the coordinator would give up, so that a broken link is reported once.
      if (silentTicks.incrementAndGet() > (timeout + 2L) * Daemons.TICKS_A_SECOND) {
        loseCoordinator("gave no sign of life for " + timeout + " s (ACA_RANK_TIMEOUT)");
      }
      Daemons.tick();
    }
  }

  private void loseCoordinator(String how) {
    String who = place.supervised() ? "the launcher " : "rank 0 ";
    end(Outcome.failure(who + how), place.rank() == (place.supervised() ? 0 : 1));
    hungUp.complete(true);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Failing a transport cannot fail.
  private void end(Outcome verdict, boolean reporter) {
    if (outcome.complete(reporter ? verdict : verdict.silent()) && verdict.status() != 0) {
      transport.thenAccept(connected -> connected.fail(verdict.message()));
    }
  }

  /** Leaves the job. Call it after reporting: mpirun kills all ranks once one has failed. */
  @Override
  public void close() {
    if (outcome.isDone()
        && outcome.join().status() != 0
        && !place.supervised()
        && place.rank() != 0) {
      Daemons.endsWithin(hungUp, GRACE_SECONDS);
    }
    if (outcome.isDone()) {
      line.close();
    }
    // A coordinator that saw its own rank hang up would leave the report to that rank.
    rendezvous.close();
    line.close();
    if (transport.isDone()) {
      transport.join().close();
    }
  }
}
