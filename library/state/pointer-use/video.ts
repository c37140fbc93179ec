import { memberOf, type Condition, type Conditions } from './condition.js';

/** Whether any of these bits of the struct's `flags` is set. */
function flagged(...bits: string[]): Condition {
  return ({ struct }) => bits.some((bit) => Boolean(memberOf(struct.members.flags, bit)));
}

const isDecoding: Condition = ({ call }) => call.info.name === 'vkCmdDecodeVideoKHR';

const hasTileSizes: Condition = (pointer, objects) =>
  isDecoding(pointer, objects) || !flagged('uniform_tile_spacing_flag')(pointer, objects);

export const videoConditions: Conditions = {
  'StdVideoH264SequenceParameterSet.pScalingLists': flagged('seq_scaling_matrix_present_flag'),
  'StdVideoH264SequenceParameterSet.pSequenceParameterSetVui': flagged(
    'vui_parameters_present_flag',
  ),
  'StdVideoH264SequenceParameterSetVui.pHrdParameters': flagged(
    'nal_hrd_parameters_present_flag',
    'vcl_hrd_parameters_present_flag',
  ),
  'StdVideoH264PictureParameterSet.pScalingLists': flagged('pic_scaling_matrix_present_flag'),

  'StdVideoH265SequenceParameterSet.pScalingLists': flagged('sps_scaling_list_data_present_flag'),
  'StdVideoH265SequenceParameterSet.pLongTermRefPicsSps': flagged(
    'long_term_ref_pics_present_flag',
  ),
  'StdVideoH265SequenceParameterSet.pSequenceParameterSetVui': flagged(
    'vui_parameters_present_flag',
  ),
  'StdVideoH265SequenceParameterSet.pPredictorPaletteEntries': flagged(
    'sps_palette_predictor_initializers_present_flag',
  ),
  'StdVideoH265SequenceParameterSetVui.pHrdParameters': flagged('vui_hrd_parameters_present_flag'),
  'StdVideoH265PictureParameterSet.pScalingLists': flagged('pps_scaling_list_data_present_flag'),
  'StdVideoH265PictureParameterSet.pPredictorPaletteEntries': flagged(
    'pps_palette_predictor_initializers_present_flag',
  ),
  // The specification names a flag for the first, in the opposite sense to H.265 itself. The flag
  // of the second is in the session's parameters. So neither is known to be read.
  'StdVideoEncodeH265PictureInfo.pShortTermRefPicSet': () => false,
  'StdVideoEncodeH265PictureInfo.pLongTermRefPics': () => false,

  'StdVideoDecodeVP9PictureInfo.pSegmentation': flagged('segmentation_enabled'),

  'StdVideoAV1SequenceHeader.pTimingInfo': flagged('timing_info_present_flag'),
  'StdVideoAV1TileInfo.pMiColStarts': isDecoding,
  'StdVideoAV1TileInfo.pMiRowStarts': isDecoding,
  'StdVideoAV1TileInfo.pWidthInSbsMinus1': hasTileSizes,
  'StdVideoAV1TileInfo.pHeightInSbsMinus1': hasTileSizes,
  'StdVideoDecodeAV1PictureInfo.pSegmentation': flagged('segmentation_enabled'),
  'StdVideoDecodeAV1PictureInfo.pLoopRestoration': flagged('UsesLr'),
  'StdVideoDecodeAV1PictureInfo.pFilmGrain': flagged('apply_grain'),
  'StdVideoEncodeAV1PictureInfo.pSegmentation': flagged('segmentation_enabled'),
  'StdVideoEncodeAV1PictureInfo.pLoopRestoration': flagged('UsesLr'),
};
