package io.appg.internal.node;

import io.appg.Method;
import io.appg.Objective;
import io.appg.internal.K;
import io.appg.internal.math.Curvature;
import io.appg.internal.math.Doubles;
import io.appg.internal.math.Vec;
import io.appg.internal.protocol.Activity;
import io.appg.internal.protocol.Outbox;
import io.appg.internal.protocol.Survey;
import io.appg.internal.protocol.ToMonitor.Answer;
import io.appg.internal.protocol.ToMonitor.Failure;
import io.appg.internal.protocol.ToMonitor.Report;
import io.appg.internal.protocol.ToNode;
import io.appg.internal.protocol.ToNode.Begin;
import io.appg.internal.protocol.ToNode.Inspect;
import io.appg.internal.protocol.ToNode.Retune;
import io.appg.internal.protocol.ToNode.Share;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Algorithm 1 from the view of one node. */
final class PushPullNode implements Node {
    private static final double LARGEST_NORM = 1e150;

    /** Under {@link Method#AUTO}, a node with less than this part of its usual weight has too little of y to act on. */
    private final double ENOUGH_WEIGHT = K.d("theta", 0.6);

    private final NodeSpec spec;
    private final Outbox outbox;
    private final LocalObjective objective;
    private final Surveyor surveyor;
    private final Buffers buffers;
    private final Stepper stepper;

    // Between activations x and y hold the node's own x̃ and ỹ, which are part of its next buffers.
    private final Vec x;
    private final Vec y;
    private final Vec g;
    private final Vec yTotal;
    private final Vec scratch;
    private final double[] point;
    private final double[] gradient;
    private double weight;
    private double weightTotal;

    private int epoch = -1;
    private long sequence;
    private long activations;
    private Activity activity = Activity.RUNNING;
    private int smallInARow;
    private boolean halted;
    private boolean sentSinceTick;
    private boolean overdue;
    private boolean actedOnNews;
    private @Nullable Report report;
    private @Nullable Answer answer;
    private double @Nullable [] answeredAt;
    private @Nullable Failure failure;

    PushPullNode(NodeSpec spec, Objective part, Outbox outbox) {
        int dimension = spec.dimension();
        this.spec = spec;
        this.outbox = outbox;
        this.x = new Vec(dimension);
        this.y = new Vec(dimension);
        this.g = new Vec(dimension);
        this.yTotal = new Vec(dimension);
        this.scratch = new Vec(dimension);
        this.point = new double[dimension];
        this.gradient = new double[dimension];
        this.objective = new LocalObjective(part, dimension);
        this.surveyor = new Surveyor(objective, dimension, spec.id());
        this.buffers = new Buffers(spec, scratch);
        this.stepper = new Stepper(dimension, scratch);
    }

    @Override
    public void receive(ToNode message) {
        if (message instanceof Share share) {
            buffers.add(share);
        } else if (message instanceof Begin begin) {
            guarded(() -> begin(begin));
        } else if (message instanceof Inspect inspect) {
            guarded(() -> inspect(inspect));
        } else if (message instanceof Retune retune) {
            if (retune.epoch() == epoch) {
                stepper.retune(retune.tuning());
            }
        } else {
            halted = true;
        }
    }

    /** Returns whether an activation would be useful now. A node that spins on stale input only wastes gradients. */
    @Override
    public boolean ready() {
        if (!mayActivate()) {
            return false;
        }
        if (overdue || activity == Activity.RELAYING) {
            return overdue || buffers.hasNews();
        }
        if (spec.method() == Method.AUTO) {
            // The weights add up to n, so some node always passes this test.
            double held = (weight + buffers.weight()) / spec.usualWeight();
            return held >= (buffers.hasNews() ? ENOUGH_WEIGHT : 0.99);
        }
        // One activation on credit keeps two nodes of equal speed from waiting on each other.
        return buffers.hasNews() || actedOnNews || spec.nodes() == 1;
    }

    /** A node that has sent nothing for a whole tick activates without news, so lost messages cannot stop the run. */
    @Override
    public void tick() {
        overdue = !sentSinceTick;
        sentSinceTick = false;
        if (failure != null) {
            outbox.toMonitor(failure);
        } else if (report != null && !halted && !mayActivate()) {
            outbox.toMonitor(report);
        }
    }

    /** Steps 2 and 3 of Algorithm 1. */
    @Override
    public void activate() {
        if (mayActivate()) {
            guarded(this::update);
        }
    }

    private boolean mayActivate() {
        return epoch >= 0
                && !halted
                && failure == null
                && activity != Activity.OVERFLOWED
                && activations < spec.maxActivations();
    }

    private void update() {
        actedOnNews = buffers.hasNews();
        double ownWeight = weight;
        weight += buffers.weight();
        buffers.drainInto(x, y, ownWeight);
        if (activity == Activity.RUNNING) {
            activations++;
            if (!Double.isFinite(objective.evaluate(x.copyTo(point), gradient, false))) {
                activity = Activity.OVERFLOWED;
            }
            // The difference comes first: near the optimum y is tiny and the local gradients are not.
            y.add(-1, g.add(-1, scratch.set(gradient)));
            g.set(scratch);
            stepper.step(x, y, weight);
        }
        broadcast();
    }

    private void begin(Begin begin) {
        if (begin.epoch() <= epoch) {
            return;
        }
        epoch = begin.epoch();
        activations = Math.max(activations, begin.activations());
        buffers.begin(epoch);
        stepper.retune(begin.tuning());
        stepper.forgetMomentum();
        yTotal.clear();
        weight = 1;
        weightTotal = 0;
        smallInARow = 0;
        actedOnNews = true;
        activity = Activity.RUNNING;
        x.set(begin.x());
        if (answer != null && Double.isFinite(answer.value()) && Arrays.equals(answeredAt, begin.x())) {
            g.set(answer.gradient());
        } else if (Double.isFinite(objective.evaluate(begin.x(), gradient, false))) {
            g.set(gradient);
        } else {
            throw new ObjectiveFault("is infinite at its starting point. Start inside its domain", null);
        }
        double[] meanGradient = begin.meanGradient();
        if (meanGradient == null) {
            y.set(g);
        } else {
            stepper.step(x, y.set(meanGradient), weight);
        }
        broadcast();
    }

    private void broadcast() {
        double yNorm = y.norm();
        if (!(yNorm < LARGEST_NORM && x.norm() < LARGEST_NORM)) {
            activity = Activity.OVERFLOWED;
        }
        double[] xTilde = x.toArray();
        if (activity != Activity.OVERFLOWED) {
            sendShares(xTilde);
            smallInARow = yNorm < spec.localStop() ? smallInARow + 1 : 0;
            if (smallInARow >= spec.nodes()) {
                activity = Activity.RELAYING;
            }
        }
        sentSinceTick = true;
        overdue = false;
        report = new Report(spec.id(), epoch, stepper.version(), activations, xTilde, yNorm, activity);
        outbox.toMonitor(report);
    }

    private void sendShares(double[] xTilde) {
        int others = spec.outNeighbours().size();
        if (others == 0) {
            return;
        }
        // y gives up exactly what the total gained after rounding, so rounding in the total loses nothing.
        scratch.set(yTotal);
        yTotal.add(1.0 / (others + 1), y);
        y.add(others, scratch.add(-1, yTotal));
        weight /= others + 1;
        weightTotal += weight;
        Share share = new Share(spec.id(), epoch, ++sequence, xTilde, yTotal.toArray(), weightTotal);
        spec.outNeighbours().forEach(neighbour -> outbox.toNode(neighbour, share));
    }

    private void inspect(Inspect inspect) {
        if (answer == null || inspect.check() > answer.check()) {
            double[] slope = new double[spec.dimension()];
            double value = objective.evaluate(inspect.x(), slope, true);
            Curvature curvature = null;
            if (inspect.survey() != Survey.NONE && Double.isFinite(value)) {
                curvature = surveyor.survey(inspect.survey(), inspect.x(), value, slope);
                stepper.measured(inspect.check(), curvature);
            }
            answer = new Answer(spec.id(), inspect.check(), value, slope, curvature);
            answeredAt = inspect.x();
        }
        outbox.toMonitor(answer);
    }

    private void guarded(Runnable work) {
        if (failure != null) {
            return;
        }
        try {
            work.run();
        } catch (ObjectiveFault fault) {
            failure = new Failure(spec.id(), "its objective " + fault.getMessage(), fault.getCause());
            outbox.toMonitor(failure);
        }
    }

    @Override
    public int epoch() {
        return epoch;
    }

    @Override
    public double[] imbalance() {
        double[] imbalance = Doubles.plus(y.toArray(), -1, g.toArray());
        Doubles.addTo(imbalance, spec.outNeighbours().size(), yTotal.toArray());
        buffers.usedTotals().forEach(total -> Doubles.addTo(imbalance, -1, total));
        return imbalance;
    }
}
