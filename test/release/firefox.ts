/** Keeps Firefox's own services off the network, and lets it draw without a GPU. */
export const PREFERENCES = {
  'network.proxy.type': 0,
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'webgl.force-enabled': true,
};
