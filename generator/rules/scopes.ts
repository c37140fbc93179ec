import type { Api, ApiCommand } from '../select/api.js';
import { hasQueueCountRules, hasSuspensionRules } from './editions.js';
import type { Demand } from './rule.js';

/** When a command may be called: on which queues, and in what state of its command buffer. */
export function scopeDemands(api: Api, command: ApiCommand): Demand[] {
  const { name, params, queues = [], allowNoQueues } = command;
  const [first] = params;
  if (name.startsWith('vkCmd')) return recordingDemands(api, command);
  if (first?.type === 'VkQueue' && queues.length > 0) return [{ kind: 'queuetype', needs: queues }];
  const makesChild = first?.type === 'VkDevice' && /^vk(Create|Allocate)/.test(name);
  return makesChild && !allowNoQueues && hasQueueCountRules(api)
    ? [{ kind: 'queuecount', subject: first.name }]
    : [];
}

function recordingDemands(api: Api, command: ApiCommand): Demand[] {
  const { queues = [], renderPass = 'both', commandBufferLevels = [], tasks = [] } = command;
  const { videoCoding = api.commands.has('vkCmdBeginVideoCodingKHR') ? 'outside' : 'both' } =
    command;
  const subject = 'commandBuffer';
  const doesWork = tasks.includes('action') || tasks.includes('synchronization');
  const demands: (Demand | false)[] = [
    { kind: 'recording', subject },
    queues.length > 0 && { kind: 'cmdpool', subject, needs: queues },
    renderPass !== 'both' && { kind: 'renderpass', needs: [renderPass] },
    doesWork && hasSuspensionRules(api) && { kind: 'suspended' },
    videoCoding !== 'both' && { kind: 'videocoding', needs: [videoCoding] },
    commandBufferLevels.length === 1 && { kind: 'bufferlevel', needs: commandBufferLevels },
  ];
  return demands.filter((demand) => demand !== false);
}
