// SPDX-License-Identifier: GPL-2.0-or-later
// What the calls of ../api.h reply, and the few shapes that the modules share.

type ShareKind = "target" | "random_walk" | "sequenced" | "played";

interface Playable {
    clip: string | null;
    queued: boolean;
    weight: number;
    plays: number;
    share: { target: number; random_walk: number; sequenced: number; played: number | null };
    hours_between_repeats: { mean: number | null };
}

interface Sheep extends Playable {
    name: string;
    dwell: number;
    credit: string;
    licence: string;
    url: string;
    genome: string | null;
    thumbnail: string | null;
    exits: number;
    entries: number;
    group: number;
    screen_time: number;
    votes_up: number;
    votes_down: number;
}

/** A transition, or a loop if the two are the same. */
interface Ends {
    from: string;
    to: string;
}

interface Transition extends Playable, Ends {
    pinned: boolean;
}

interface Profile {
    width: number;
    height: number;
    quality: number;
    noise: number;
    oversample: number;
    frames: number;
    frame_rate: number;
}

interface Flock {
    version: string[];
    title: string;
    folder: string | null;
    warning: string | null;
    profile: Profile;
    sheep: Sheep[];
    transitions: Transition[];
    banned: Ends[];
    groups: number;
    running_seconds: number;
    bytes: number;
    seconds_per_clip: number;
    left_to_render: { clips: number; seconds: number; measured: boolean };
    imbalance: Record<Exclude<ShareKind, "target"> | "limit", number | null>;
    undo: string | null;
    redo: string | null;
}

interface Task<Result> {
    run: number;
    running: boolean;
    stopped: boolean;
    fraction: number;
    seconds_left: number | null;
    error: string | null;
    result: Result | null;
}

interface Suggestion extends Ends {
    change: "add" | "remove";
    gain: number;
    joins: boolean;
    dependent: boolean;
}

interface Tuning {
    before: number;
    after: number;
    suggestions: Suggestion[];
}

type Changes<Item> = Record<"added" | "removed" | "changed", Item[]>;

interface Push {
    unchanged: boolean;
    files: number;
    bytes: number;
    room: number;
    fits: boolean;
    unrendered: number;
    too_heavy: string | null;
    sheep: Changes<string>;
    transitions: Changes<[string, string]>;
}

interface Tasks {
    render: Task<{ clips: number }>;
    tune: Task<Tuning>;
    push: Task<Push>;
}

interface PollReply {
    version: string[];
    tasks: Tasks;
    has_frame: boolean;
}

interface SequenceStep extends Ends {
    dissolve: boolean;
}

/** One of the two is set. */
interface GenomeRef {
    sheep?: string;
    child?: string;
}

interface Child {
    name: string;
    thumbnail: string;
    species: string;
    method: string;
    parents: GenomeRef[];
}

interface Generation {
    voted: boolean;
    children: Child[];
}

interface Lineage {
    name: string | null;
    method: string | null;
    parents: Lineage[];
}

interface GenomeInfo {
    species: string;
    reframable: boolean;
    lineage: Lineage | null;
}

interface Problem {
    about: string;
    message: string;
}

interface DeviceStatus {
    serial: string;
    healthy: boolean;
    problems: Problem[];
    version: string;
    storage: { free: number; bytes: number };
    player: {
        state: string;
        uptime: number;
        frames: number;
        late_frames: number;
        sheep: { name: string; credit: string; licence: string } | null;
        clip: (Ends & { frame: number; frames: number }) | null;
        flock: { title: string; sheep: number; transitions: number } | null;
    } | null;
}

interface DeviceReply {
    address: string;
    has_secret: boolean;
    status: DeviceStatus | null;
    error: string | null;
}

interface ChangeReply {
    /** Why some genomes of an added file were not taken. */
    left_out?: string[];
}

interface Replies {
    pulse: PollReply;
    flock: Flock;
    sequence: SequenceStep[];
    edit: ChangeReply;
    undo: ChangeReply;
    redo: ChangeReply;
    render: object;
    tune: object;
    stop: object;
    draft: string;
    convert: string;
    framing: string;
    nursery: { species: { name: string }[]; generations: Generation[] };
    breed: Generation;
    about: GenomeInfo;
    frame: DeviceReply;
    control: object;
    pull: { serial: string; frames: number };
    compare: Push;
    push: object;
}

/** An element as it should be. See dom.js. */
interface VirtualNode {
    tag: string;
    props: Record<string, unknown>;
    children: (VirtualNode | Node | string)[];
}

type Content = VirtualNode | Node | string | false | null | undefined | Content[];

/** What each key does, by KeyboardEvent.key in lower case. */
type Keys = Record<string, () => unknown>;

interface View {
    name: string;
    main: () => Content;
    side?: () => Content;
    keys?: Keys;
    enter?: () => unknown;
    leave?: () => unknown;
}

interface Point {
    x: number;
    y: number;
}
