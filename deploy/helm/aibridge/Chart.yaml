apiVersion: v2
name: aibridge
description: A self-hosted gateway between coding agents and their model providers
type: application
version: 0.1.0
appVersion: "0.1.0"
kubeVersion: ">=1.27.0-0"
keywords: [llm, gateway, audit, mcp]
annotations:
  artifacthub.io/license: Apache-2.0
