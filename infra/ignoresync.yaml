AWSTemplateFormatVersion: "2010-09-09"
Description: >-
  One ignoresync Environment: a private bucket, a KMS key and two access policies.
  The bucket and the key's alias take the stack's name, which must be lower case.
  Deleting the stack keeps the bucket and the key.

Parameters:
  OtherAccounts:
    Type: String
    Default: ""
    AllowedPattern: "(\\d{12}(,\\d{12})*)?"
    Description: >-
      IDs of other AWS accounts that have members, with commas between them.
      Each account's own IAM policies then decide who in it gets this access.

Conditions:
  HasOtherAccounts: !Not [!Equals [!Ref OtherAccounts, ""]]

Resources:
  Bucket:
    Type: AWS::S3::Bucket
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      BucketName: !Ref AWS::StackName
      PublicAccessBlockConfiguration:
        BlockPublicAcls: true
        BlockPublicPolicy: true
        IgnorePublicAcls: true
        RestrictPublicBuckets: true
      OwnershipControls:
        Rules:
          - ObjectOwnership: BucketOwnerEnforced
      BucketEncryption:
        ServerSideEncryptionConfiguration:
          - ServerSideEncryptionByDefault:
              SSEAlgorithm: AES256
      VersioningConfiguration:
        Status: Enabled
      LifecycleConfiguration:
        Rules:
          - Id: ExpireReplacedVersions
            Status: Enabled
            NoncurrentVersionExpiration:
              NoncurrentDays: 30
            ExpiredObjectDeleteMarker: true
            AbortIncompleteMultipartUpload:
              DaysAfterInitiation: 1

  # Kept with the bucket, which would otherwise accept plain HTTP once the stack is gone.
  BucketPolicy:
    Type: AWS::S3::BucketPolicy
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Bucket: !Ref Bucket
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Sid: TlsOnly
            Effect: Deny
            Principal: "*"
            Action: s3:*
            Resource:
              - !GetAtt Bucket.Arn
              - !Sub ${Bucket.Arn}/*
            Condition:
              Bool:
                aws:SecureTransport: "false"
          - !If
            - HasOtherAccounts
            - Sid: OtherAccounts
              Effect: Allow
              Principal:
                AWS: !Split [",", !Ref OtherAccounts]
              Action:
                - s3:ListBucket
                - s3:GetObject
                - s3:PutObject
                - s3:DeleteObject
              Resource:
                - !GetAtt Bucket.Arn
                - !Sub ${Bucket.Arn}/*
            - !Ref AWS::NoValue

  Key:
    Type: AWS::KMS::Key
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      Description: !Sub Without this key, nothing in the bucket ${AWS::StackName} can be read.
      EnableKeyRotation: true
      KeyPolicy:
        Version: "2012-10-17"
        Statement:
          - Sid: LetIamDecide
            Effect: Allow
            Principal:
              AWS: !Sub arn:${AWS::Partition}:iam::${AWS::AccountId}:root
            Action: kms:*
            Resource: "*"
          - !If
            - HasOtherAccounts
            - Sid: OtherAccounts
              Effect: Allow
              Principal:
                AWS: !Split [",", !Ref OtherAccounts]
              Action:
                - kms:Decrypt
                - kms:GenerateDataKey
              Resource: "*"
            - !Ref AWS::NoValue

  # Kept with the key, which machines find only by this name.
  Alias:
    Type: AWS::KMS::Alias
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      AliasName: !Sub alias/${AWS::StackName}
      TargetKeyId: !Ref Key

  # Members cannot delete versions, so whatever they replace or delete can be had back for 30 days.
  MemberPolicy:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      Description: !Sub Push to and pull from ${AWS::StackName}
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          # Without this, S3 answers 403 for an object that does not exist.
          - Effect: Allow
            Action: s3:ListBucket
            Resource: !GetAtt Bucket.Arn
          - Effect: Allow
            Action:
              - s3:GetObject
              - s3:PutObject
              - s3:DeleteObject
            Resource: !Sub ${Bucket.Arn}/*
          - Effect: Allow
            Action:
              - kms:Decrypt
              - kms:GenerateDataKey
            Resource: !GetAtt Key.Arn
            Condition:
              "Null":
                kms:EncryptionContext:ignoresync:repository: "false"
          - Effect: Allow
            Action:
              - cloudformation:DescribeStacks
              - cloudformation:DescribeStackEvents
            Resource: !Ref AWS::StackId

  ReadOnlyPolicy:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      Description: !Sub Pull from ${AWS::StackName}
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: s3:ListBucket
            Resource: !GetAtt Bucket.Arn
          - Effect: Allow
            Action: s3:GetObject
            Resource: !Sub ${Bucket.Arn}/*
          - Effect: Allow
            Action: kms:Decrypt
            Resource: !GetAtt Key.Arn
            Condition:
              "Null":
                kms:EncryptionContext:ignoresync:repository: "false"

Outputs:
  BucketName:
    Value: !Ref Bucket
  KeyArn:
    Value: !GetAtt Key.Arn
  MemberPolicyArn:
    Description: Attach to the people who push and pull
    Value: !Ref MemberPolicy
  ReadOnlyPolicyArn:
    Description: Attach to CI
    Value: !Ref ReadOnlyPolicy
