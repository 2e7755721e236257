// SPDX-License-Identifier: GPL-2.0-or-later
// The render queue, and the profile that it is drawn to.

import { h } from "../lib/dom.js";
import {
    blank, button, card, failure, grid, numberField, pictureOf, progress,
} from "../lib/widgets.js";
import { edit, endsOf, startTask, state } from "../lib/state.js";
import { watch } from "../lib/clip_dialog.js";
import { count, duration, nameOf } from "../lib/format.js";

const MAX_SHOWN = 120;

/** @type {[keyof Profile, string, {min: number, max: number, step?: number | "any"}][]} */
const SETTINGS = [
    ["width", "Width", { min: 2, max: 16384, step: 2 }],
    ["height", "Height", { min: 2, max: 16384, step: 2 }],
    ["quality", "Samples a pixel", { min: 1, max: 1000000 }],
    ["noise", "Noise level", { min: 0, max: 50, step: "any" }],
    ["oversample", "Oversampling", { min: 1, max: 4 }],
    ["frames", "Frames a clip", { min: 1, max: 100000 }],
    ["frame_rate", "Frames a second", { min: 1, max: 240, step: "any" }],
];

function main() {
    const { sheep, transitions, left_to_render: left } = state.flock;
    const task = state.poll.tasks.render;
    const queue = [...sheep, ...transitions].filter(({ queued }) => queued);
    if (!queue.length && !task.running) {
        return blank(sheep.length ? "Everything is rendered" : "Nothing to render",
            task.result && h("p", {}, `The last render made ${count(task.result.clips, "clip")}.`));
    }
    const estimate = `${left.measured ? "about" : "very roughly"} ${duration(left.seconds)}`;
    return [
        h("div.bar", {},
            h("h2", {}, `${count(queue.length, "clip")} to render`),
            task.running ? progress("render", task) : [
                h("span.quiet.grow", {}, estimate),
                button(task.run && !task.result ? "Carry on" : "Render", () => startTask("render"),
                    { class: "primary" }),
            ]),
        failure(task.error && `The render failed: ${task.error}. What was finished is kept.`),
        h("div.scroll", {},
            grid("small", queue.slice(0, MAX_SHOWN).map(endsOf).map((ends) =>
                card(pictureOf(ends), nameOf(ends), "", { onclick: () => watch(ends) }))),
            queue.length > MAX_SHOWN && h("p.quiet", {}, `and ${queue.length - MAX_SHOWN} more`)),
    ];
}

function side() {
    const { profile, seconds_per_clip: seconds } = state.flock;
    const { running } = state.poll.tasks.render;
    const change = (/** @type {object} */ changes) =>
        edit("Change the profile", [{ do: "profile", ...changes }]);
    // A render keeps to the profile that it started with.
    return h("fieldset.panel", { disabled: running },
        h("h2", {}, "Profile"),
        h("div.actions", {},
            ["hifi", "adaptive", "preview"].map((name) =>
                button(`Use ${name}`, () => change({ name })))),
        h("div.fields.roomy", {}, SETTINGS.map(([setting, label, limits]) =>
            numberField(label, profile[setting], (value) => change({ [setting]: value }), limits))),
        h("p.quiet", {}, profile.noise > 0
            ? `A flame gets samples to bring its noise down to ${profile.noise} in 255, and ` +
                `at most ${profile.quality} a pixel.`
            : "With a noise level above 0, a flame gets only the samples that it needs."),
        h("p.quiet", {},
            `A clip lasts ${duration(profile.frames / profile.frame_rate)} and takes ` +
            `${duration(seconds)} to render. After a change the old clips play on until they ` +
            "are replaced."));
}

/** @type {View} */
export const render = { name: "Render", main, side };
