package io.appg.paper;

import io.appg.report.Plot;
import java.util.List;

/** A numbered section of the report. */
record Figure(int number, String title, String caption, List<Plot> plots) {}
