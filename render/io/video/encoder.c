// SPDX-License-Identifier: GPL-2.0-or-later
#include "render/io/video/encoder.h"

#include <libavcodec/avcodec.h>
#include <libavutil/opt.h>

#include "base/memory.h"
#include "render/core/numbers.h"
#include "render/io/video/adaptive_quant.h"
#include "render/io/video/container.h"
#include "render/io/video/yuv.h"

// x264 as a constant quantiser, which keeps every frame equally near its source however busy the
// flame is, so that nothing pulses and chunks made apart are alike. Its rate factor mode is used
// for that (qcomp=1), with a trace of aq, because only there can a frame ask to be finer. Key
// frames come only at the start: one in the middle would pop. Three frames in four are B-frames;
// left to choose, x264 finds none in a slow, grainy picture, where they save most.
// Chunks join only if their SPS and PPS are the same, so no change here may alter those.
static const char x264_settings[] = "qcomp=1:mbtree=0:ipratio=1:pbratio=1:psy=0:"
                                    "bframes=3:b-adapt=0:subme=8:dct-decimate=0:"
                                    "aq-mode=1:aq-strength=0.01:keyint=infinite:scenecut=0:"
                                    "rc-lookahead=0:stitchable=1";

struct Encoder {
    const char *path;
    AVCodecContext *codec;
    AVFrame *held; // the latest frame, which waits to be compared with the next
    double motion; // the RMS difference in luma between the latest two
    AVPacket *packet;
    Mp4Writer writer;
    double crf;
    int frames, added;
};

static int open_codec(Encoder *encoder, const AVCodec *x264, Size size, double crf)
{
    AVCodecContext *codec = encoder->codec = avcodec_alloc_context3(x264);
    if (!codec)
        return AVERROR(ENOMEM);
    codec->width = size.width;
    codec->height = size.height;
    codec->sample_aspect_ratio = (AVRational){1, 1};
    codec->time_base = (AVRational){1, FRAMES_PER_SECOND};
    codec->framerate = (AVRational){FRAMES_PER_SECOND, 1};
    codec->pix_fmt = AV_PIX_FMT_YUV420P;
    codec->color_range = AVCOL_RANGE_MPEG;
    codec->colorspace = AVCOL_SPC_BT709;
    codec->color_primaries = AVCOL_PRI_BT709;
    codec->color_trc = AVCOL_TRC_BT709;
    codec->chroma_sample_location = AVCHROMA_LOC_LEFT;
    codec->flags |= AV_CODEC_FLAG_GLOBAL_HEADER;
    codec->thread_count = 2; // fixed, since x264's output depends on it
    av_opt_set(codec->priv_data, "preset", "medium", 0);
    av_opt_set(codec->priv_data, "profile", "high", 0);
    av_opt_set_double(codec->priv_data, "crf", crf, 0);
    av_opt_set(codec->priv_data, "x264-params", x264_settings, 0);
    return avcodec_open2(codec, x264, NULL);
}

static bool start(Encoder *encoder, Size size, double crf, Error *error)
{
    const AVCodec *x264 = avcodec_find_encoder_by_name("libx264");
    if (!x264)
        return error_set(error, "%s: this libavcodec has no x264 encoder", encoder->path);
    AVCodecParameters *parameters = avcodec_parameters_alloc();
    encoder->packet = av_packet_alloc();
    require_memory(parameters && encoder->packet);
    int status = open_codec(encoder, x264, size, crf);
    if (status >= 0)
        status = avcodec_parameters_from_context(parameters, encoder->codec);
    bool ok = status < 0 ? libav_failed(error, encoder->path, status)
                         : mp4_open(&encoder->writer, encoder->path, parameters, error);
    avcodec_parameters_free(&parameters);
    return ok;
}

Encoder *encoder_open(const char *path, Size size, int frames, double crf, Error *error)
{
    Encoder *encoder = allocate(1, sizeof *encoder);
    *encoder = (Encoder){.path = path, .crf = crf, .frames = frames};
    if (start(encoder, size, crf, error))
        return encoder;
    encoder_close(encoder);
    return NULL;
}

// NULL flushes the frames that the encoder still holds.
static bool encode(Encoder *encoder, const AVFrame *frame, Error *error)
{
    int status = avcodec_send_frame(encoder->codec, frame);
    while (status >= 0 && (status = avcodec_receive_packet(encoder->codec, encoder->packet)) >= 0)
        if (!mp4_add(&encoder->writer, encoder->packet, error))
            return false;
    return status == AVERROR(EAGAIN) || status == AVERROR_EOF ||
           libav_failed(error, encoder->path, status);
}

static bool encode_held(Encoder *encoder, Error *error)
{
    int frame = (int)encoder->held->pts;
    adaptive_quant_attach(encoder->held, encoder->crf, min_int(frame, encoder->frames - 1 - frame),
                          encoder->motion);
    return encode(encoder, encoder->held, error);
}

static AVFrame *frame_of(const Picture *picture)
{
    AVFrame *frame = av_frame_alloc();
    require_memory(frame);
    frame->format = AV_PIX_FMT_YUV420P;
    frame->width = picture->width;
    frame->height = picture->height;
    require_memory(av_frame_get_buffer(frame, 0) == 0);
    yuv_from_picture(frame->data, frame->linesize, picture);
    return frame;
}

bool encoder_add(Encoder *encoder, const Picture *picture, Error *error)
{
    AVFrame *frame = frame_of(picture);
    frame->pts = encoder->added++;
    if (encoder->held)
        encoder->motion = adaptive_quant_motion(encoder->held, frame);
    bool ok = !encoder->held || encode_held(encoder, error);
    av_frame_free(&encoder->held);
    encoder->held = frame;
    return ok;
}

bool encoder_commit(Encoder *encoder, Error *error)
{
    return encode_held(encoder, error) && encode(encoder, NULL, error) &&
           mp4_commit(&encoder->writer, error);
}

void encoder_close(Encoder *encoder)
{
    if (!encoder)
        return;
    mp4_close(&encoder->writer);
    avcodec_free_context(&encoder->codec);
    av_frame_free(&encoder->held);
    av_packet_free(&encoder->packet);
    free(encoder);
}
