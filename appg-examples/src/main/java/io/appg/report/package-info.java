/**
 * Self-contained HTML pages with plots. {@link io.appg.report.Page} escapes all text, {@link io.appg.report.Plot} holds a
 * figure's numbers, and {@link io.appg.report.RunPage} describes one run from its {@link io.appg.report.Trace}.
 */
@NullMarked
package io.appg.report;

import org.jspecify.annotations.NullMarked;
