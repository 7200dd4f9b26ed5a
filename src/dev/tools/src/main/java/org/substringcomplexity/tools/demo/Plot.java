package org.substringcomplexity.tools.demo;

import static org.substringcomplexity.terminal.Terminal.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.DoubleFunction;

/** A small SVG chart with two axes. Its labels are the project's own words and numbers, never a user's text. */
final class Plot {
    private static final int WIDTH = 370;
    private static final int HEIGHT = 215;
    private static final int LEFT = 52;
    private static final int RIGHT = WIDTH - 18;
    private static final int TOP = 8;
    private static final int BOTTOM = HEIGHT - 34;

    private final Axis x;
    private final Axis y;
    private final StringBuilder svg = new StringBuilder();

    /** A scale from its first tick to its last. */
    record Axis(String title, double[] ticks, boolean logarithmic, DoubleFunction<String> label) {
        /** Has so many steps of one size from its first tick. */
        static Axis even(String title, double first, double step, long steps, DoubleFunction<String> label) {
            double[] ticks = new double[(int) steps + 1];
            Arrays.setAll(ticks, i -> first + i * step);
            return new Axis(title, ticks, false, label);
        }

        /** Covers 0 to max in about five round steps, none of them smaller than the given one. */
        static Axis linear(String title, double max, double smallestStep) {
            double rough = Math.max(max / 5, smallestStep);
            double magnitude = Math.pow(10, Math.floor(Math.log10(rough)));
            double least = rough * 0.999 / magnitude;
            double step = magnitude * (least <= 1 ? 1 : least <= 2 ? 2 : least <= 5 ? 5 : 10);
            return even(title, 0, step, Math.max(1, (long) Math.ceil(max / step - 1e-9)), Axis::shortNumber);
        }

        /** Covers a range of positive values in powers of ten. */
        static Axis logarithmic(String title, double min, double max) {
            double first = Math.pow(10, Math.floor(Math.log10(min)));
            double[] ticks = new double[1 + Math.max(1, (int) Math.ceil(Math.log10(max / first)))];
            Arrays.setAll(ticks, i -> first * Math.pow(10, i));
            return new Axis(title, ticks, true, Axis::shortNumber);
        }

        private static String shortNumber(double value) {
            double unit = value >= 1e6 ? 1e6 : value >= 1e3 ? 1e3 : 1;
            BigDecimal digits = new BigDecimal(value / unit, new MathContext(4)).stripTrailingZeros();
            return digits.toPlainString() + (unit == 1e6 ? "M" : unit == 1e3 ? "k" : "");
        }

        double fraction(double value) {
            double first = ticks[0];
            double last = ticks[ticks.length - 1];
            return logarithmic ? Math.log(value / first) / Math.log(last / first) : (value - first) / (last - first);
        }
    }

    Plot(Axis x, Axis y) {
        this.x = x;
        this.y = y;
        add("<svg viewBox='0 0 %d %d' role='img' aria-label='%s against %s'>", WIDTH, HEIGHT, y.title(), x.title());
        for (double tick : y.ticks()) {
            add("<line class='rule' x1='%d' x2='%d' y1='%3$.1f' y2='%3$.1f'/>", LEFT, RIGHT, top(tick));
            add("<text x='%d' y='%.1f' text-anchor='end'>%s</text>", LEFT - 5, top(tick) + 4, y.label.apply(tick));
        }
        for (double tick : x.ticks()) {
            add("<text x='%.1f' y='%d' text-anchor='middle'>%s</text>", left(tick), BOTTOM + 14, x.label.apply(tick));
        }
        add("<text x='%d' y='%d' text-anchor='middle'>%s</text>", (LEFT + RIGHT) / 2, HEIGHT - 4, x.title());
        int middle = (TOP + BOTTOM) / 2;
        add("<text transform='translate(11 %d) rotate(-90)' text-anchor='middle'>%s</text>", middle, y.title);
    }

    void bar(double from, double to, double height, boolean looping) {
        add(
                "<rect class='%s' x='%.1f' y='%.1f' width='%.1f' height='%.1f'/>",
                style(looping), left(from), top(height), Math.max(1, left(to) - left(from) - 1), BOTTOM - top(height));
    }

    void dot(double atX, double atY, boolean looping) {
        add("<circle class='%s' cx='%.1f' cy='%.1f' r='2.6'/>", style(looping), left(atX), top(atY));
    }

    void line(double[] xs, double[] ys, boolean looping) {
        add("<polyline class='%s' points='", style(looping));
        for (int i = 0; i < xs.length; i++) {
            add("%.1f,%.1f ", left(xs[i]), top(ys[i]));
        }
        add("'/>");
        for (int i = 0; i < xs.length; i++) {
            dot(xs[i], ys[i], looping);
        }
    }

    String toSvg() {
        return svg + "</svg>";
    }

    private static String style(boolean looping) {
        return looping ? "looping" : "ordinary";
    }

    private double left(double value) {
        return LEFT + x.fraction(value) * (RIGHT - LEFT);
    }

    private double top(double value) {
        return BOTTOM - y.fraction(value) * (BOTTOM - TOP);
    }

    private void add(String format, Object... arguments) {
        svg.append(format(format, arguments));
    }
}
