package io.appg.linear;

import io.appg.data.ReadOptions;

/** How a model came about. Only the library implements this. */
public interface Provenance {
    /** Returns the version of APPG that trained the model. */
    String version();

    /** Returns why training ended, as {@link io.appg.Status#label} spells it. */
    String status();

    /** Returns the objective at the model's weights, or NaN if the run ended before it was known. */
    double objective();

    /** Returns the norm of the objective's gradient there, over the standardised features, or NaN if unknown. */
    double gradientNorm();

    /** Returns the number of training rows. */
    long rows();

    /** Returns the training data's {@linkplain io.appg.data.Dataset#checksum checksum}. */
    String checksum();

    /** Returns the options of the model. */
    LinearOptions options();

    /** Returns the options that the training data was read with. */
    ReadOptions readOptions();
}
