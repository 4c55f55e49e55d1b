/**
 * Section VII of the paper, run again. {@link io.appg.paper.Reproduction} is the entry: it calibrates a {@code CostModel},
 * has the {@code Laboratory} carry out each {@code Setup} of the {@code Agenda}, keeps the {@code Results}, and turns them
 * into {@code Figures}, {@code Claims} and a page.
 */
@NullMarked
package io.appg.paper;

import org.jspecify.annotations.NullMarked;
